import browser, { type Tabs } from "webextension-polyfill";
import { handle, sendToTab, tabOf } from "../protocol/message.ts";
import { CATCH_UP, GET_PLAN, SET_STAY } from "../protocol/navigation.ts";
import { ruleFor } from "../storage/sites.ts";
import { loadStay, saveLastSite, saveStay } from "../storage/stays.ts";
import { updateCoverScript } from "./cover-script.ts";
import { ensureEngine } from "./inject.ts";

async function endStay(tabId: number): Promise<void> {
  await saveStay(tabId, null);
  await updateCoverScript();
}

async function catchUp(tabId: number, url: string | undefined): Promise<void> {
  const [stay, rule] = await Promise.all([loadStay(tabId), ruleFor(url)]);
  if (!stay && !rule.alwaysVr && !rule.flatModels) return;
  try {
    await ensureEngine(tabId);
    await sendToTab(tabId, CATCH_UP, null);
  } catch {
    // The address is withheld where we have no access, and there VR ends. After an error page, Back is in VR again.
    const tab = await browser.tabs.get(tabId).catch(() => null);
    if (!tab || (tab.status === "complete" && !/^(https?|file):/.test(tab.url ?? ""))) await endStay(tabId);
  }
}

/** Brings VR to each new page of a tab that is in it, and to the sites that the user has given a rule. */
export function followTabs(): void {
  // Browsers differ in whether the new page is there when loading is announced, so each sign of it gets a try.
  browser.tabs.onUpdated.addListener((tabId, { status, url }, tab: Tabs.Tab) => {
    if (status || url) void catchUp(tabId, tab.url);
  });
  browser.tabs.onRemoved.addListener((tabId) => void endStay(tabId));
  browser.tabs.onActivated.addListener(updateCoverScript);
  // Android has no windows.
  browser.windows?.onFocusChanged.addListener(updateCoverScript);

  handle(GET_PLAN, async (_, sender) => {
    const { id, url } = tabOf(sender);
    const [stay, rule] = await Promise.all([loadStay(id), ruleFor(url)]);
    return { stay, ...rule };
  });
  handle(SET_STAY, async (bearing, sender) => {
    const { id, url } = tabOf(sender);
    await saveStay(id, bearing && { bearing });
    await updateCoverScript();
    if (bearing && /^https?:/.test(url)) await saveLastSite(new URL(url).origin);
  });
}
