import browser from "webextension-polyfill";

const NOTICE_PAGE = "/extension/notice/notice.html";

async function show(tabId: number, text: string, color: string, title: string): Promise<void> {
  await Promise.all([
    browser.action.setBadgeText({ tabId, text }),
    browser.action.setBadgeBackgroundColor({ tabId, color }),
    browser.action.setTitle({ tabId, title }),
  ]);
}

export function showState(tabId: number, isOn: boolean): Promise<void> {
  return show(tabId, isOn ? "ON" : "", "#0b7a99", isOn ? "Leave VR" : "Enter VR");
}

/** The badge and tooltip stay. The reason is also shown once, in a popup that is unset again so a click still toggles. */
export async function showRefusal(tabId: number, reason: string): Promise<void> {
  await show(tabId, "!", "#b3261e", `CSS VR can't enter this page. ${reason}`);
  await browser.action.setPopup({ tabId, popup: `${NOTICE_PAGE}?${new URLSearchParams({ reason })}` });
  const opening = browser.action.openPopup().catch(() => {});
  await Promise.race([opening, new Promise((resolve) => setTimeout(resolve, 1000))]);
  await browser.action.setPopup({ tabId, popup: "" });
}
