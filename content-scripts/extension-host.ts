import browser from "webextension-polyfill";
import { UNHOOK } from "../engine/hook/events.ts";
import type { Chunks, Host } from "../engine/host.ts";
import { listen, type Undo, undoAll } from "../engine/undo.ts";
import { FETCH_SHEET, HOOK_PAGE, LOAD_CHUNK } from "../extension/protocol/engine.ts";
import { sendToBackground } from "../extension/protocol/message.ts";
import { CAN_FOLLOW } from "../extension/protocol/navigation.ts";
import { DEFAULT_SETTINGS, loadSettings, saveSettings } from "../extension/storage/settings.ts";
import { cssInForce, loadSiteSheet, siteOf } from "../extension/storage/site-sheets.ts";
import { injectedChunks } from "./chunks.ts";
import { ROLL_CALL } from "./roll-call.ts";

/** Only these can have an author's shadow root. Asking about any other would find the browser's own, or just cost time. */
const MAY_HOST_SHADOW = /-|^(article|aside|blockquote|body|div|footer|h[1-6]|header|main|nav|p|section|span)$/;

declare const chrome: { dom?: { openOrClosedShadowRoot(element: Element): ShadowRoot | null } };

function shadowRootOf(element: Element): ShadowRoot | null {
  if (element.shadowRoot || !MAY_HOST_SHADOW.test(element.localName) || !("offsetLeft" in element))
    return element.shadowRoot;
  const { openOrClosedShadowRoot } = element as { openOrClosedShadowRoot?: ShadowRoot | null };
  return openOrClosedShadowRoot ?? chrome.dom?.openOrClosedShadowRoot(element) ?? null;
}

async function load<Name extends keyof Chunks>(name: Name): Promise<Chunks[Name]> {
  if (!injectedChunks()[name]) await sendToBackground(LOAD_CHUNK, name);
  const chunk = injectedChunks()[name];
  if (!chunk) throw new Error(`The ${name} script did not run.`);
  return chunk as Chunks[Name];
}

async function hookPage(): Promise<Undo> {
  await sendToBackground(HOOK_PAGE, null);
  return undoAll(
    listen(window, ROLL_CALL, (event) => event.preventDefault()),
    () => window.dispatchEvent(new Event(UNHOOK)),
  );
}

async function loadPageSettings(): Promise<Record<string, unknown>> {
  const [settings, sheet] = await Promise.all([loadSettings(), loadSiteSheet(siteOf(location.href))]);
  return { ...DEFAULT_SETTINGS, ...settings, css: cssInForce(sheet) };
}

export const extensionHost: Host = {
  load,
  shadowRootOf,
  hookPage,
  fetchSheet: (url) => sendToBackground(FETCH_SHEET, url),
  loadSettings: loadPageSettings,
  saveSettings,
  canFollow: (url) => sendToBackground(CAN_FOLLOW, url),
  isAlive: () => Boolean(browser.runtime?.id),
};
