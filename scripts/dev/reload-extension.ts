import type { BrowserContext } from "playwright-core";
import { clickToolbar, untilListening } from "../../cli/browser/launch.ts";

/** Loads the folder afresh. A tab's old scripts are orphaned by that, so tabs are reloaded, and put back in VR. */
export async function reloadExtension(context: BrowserContext, folder: string): Promise<void> {
  const tabs = context.pages().filter((page) => /^(https?|file):/.test(page.url()));
  const wasInVr = await Promise.all(tabs.map(async (tab) => (await tab.locator("cssvr-overlay").count()) > 0));
  const session = await context.browser()?.newBrowserCDPSession();
  if (!session) return;
  const restarted = context.waitForEvent("serviceworker", (worker) => worker.url().startsWith("chrome-extension:"));
  const [worker] = await Promise.all([restarted, session.send("Extensions.loadUnpacked", { path: folder })]);
  await untilListening(worker);
  await session.detach();
  for (const [index, tab] of tabs.entries()) {
    await tab.reload();
    if (wasInVr[index]) await clickToolbar(tab);
  }
}
