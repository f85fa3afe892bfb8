// The browser may end this script at any time, so it keeps nothing that matters: each tab knows whether it is in VR.
import browser from "webextension-polyfill";
import { FETCH_SHEET, HOOK_PAGE, LOAD_CHUNK, VR_TOGGLED } from "../protocol/engine.ts";
import { frameOf, handle, tabOf } from "../protocol/message.ts";
import { answerAboutAccess } from "./access.ts";
import { showState } from "./badge.ts";
import { followTabs } from "./follow-tabs.ts";
import { relayFrames } from "./frame-relay.ts";
import { injectChunk, injectPageHook } from "./inject.ts";
import { relayPanels } from "./panel-relay.ts";
import { fetchSheetFor, forgetSheetsOf } from "./sheets.ts";
import { toggleVr } from "./toggle.ts";

browser.action.onClicked.addListener((tab) => {
  if (tab.id !== undefined) void toggleVr(tab.id, tab.url);
});
browser.tabs.onRemoved.addListener(forgetSheetsOf);
followTabs();
answerAboutAccess();

handle(VR_TOGGLED, (isOn, sender) => showState(tabOf(sender).id, isOn));
handle(HOOK_PAGE, (_, sender) => injectPageHook(frameOf(sender)));
handle(LOAD_CHUNK, (name, sender) => injectChunk(tabOf(sender).id, name));
handle(FETCH_SHEET, (url, sender) => fetchSheetFor(frameOf(sender), url));
relayPanels();
relayFrames();
