// Chromium as a user has it: tabs can be hidden, the back/forward cache is on, and the developer tools open.
// Playwright takes all three away, so this one is driven by puppeteer.
import puppeteer, { type Browser, type Page } from "puppeteer-core";
import { expect } from "vitest";
import { ensureChromium } from "../../cli/browser/find-browser.ts";

/** It resolves no names, so it can reach loopback addresses only. */
export function launchPlainChromium() {
  return puppeteer.launch({
    executablePath: ensureChromium(),
    pipe: true,
    enableExtensions: true,
    defaultViewport: null,
    timeout: 120_000,
    args: [
      "--no-sandbox",
      "--disable-background-networking",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      "--window-size=1500,700",
    ],
  });
}

export async function triggerAction(page: Page, extensionId: string) {
  const session = await page.browser().target().createCDPSession();
  const { targetInfos } = await session.send("Target.getTargets", { filter: [{ type: "tab" }] });
  const { targetId } = targetInfos.find(({ url }) => url === page.url());
  await session.send("Extensions.triggerAction", { id: extensionId, targetId });
  await session.detach();
}

/** A click that comes before the background has added its listener is lost, so this waits for that. */
export async function install(browser: Browser, folder: string) {
  const known = new Set(browser.targets());
  const id = await browser.installExtension(folder);
  const target = await browser.waitForTarget((each) => !known.has(each) && each.type() === "service_worker");
  const worker = await target.worker();
  await expect.poll(() => worker.evaluate(() => globalThis.chrome?.action?.onClicked.hasListeners())).toBe(true);
  return id;
}
