import browser from "webextension-polyfill";
import { HAS_HOST_ACCESS } from "../protocol/engine.ts";
import { handle, tabOf } from "../protocol/message.ts";
import { CAN_FOLLOW, GET_ACCESS_GAP, OPEN_OPTIONS } from "../protocol/navigation.ts";
import { ALL_SITES, accessTo, offerRecord } from "../storage/access.ts";

/** Chromium lets the toolbar click's access last while the tab stays on one origin. Firefox ends it with the page. */
function keepsActiveTab(): boolean {
  return browser.runtime.getURL("").startsWith("chrome-extension:");
}

async function canFollow(from: string, to: string): Promise<boolean> {
  // Access to files is a switch of the browser's, and without it we would not be here.
  if (to.startsWith("file:")) return true;
  return (
    (keepsActiveTab() && new URL(from).origin === new URL(to).origin) || browser.permissions.contains(accessTo(to))
  );
}

/** Tells tabs where VR can go with the access that the user has given. */
export function answerAboutAccess(): void {
  handle(CAN_FOLLOW, (url, sender) => canFollow(tabOf(sender).url, url));
  handle(GET_ACCESS_GAP, async (_, sender) => {
    const { url } = tabOf(sender);
    if ((await offerRecord.read())?.isAnswered || (await browser.permissions.contains(ALL_SITES))) return "none";
    return (await canFollow(url, url)) ? "other-sites" : "all";
  });
  handle(HAS_HOST_ACCESS, async () => Boolean((await browser.permissions.getAll()).origins?.length));
  handle(OPEN_OPTIONS, () => browser.runtime.openOptionsPage());
}
