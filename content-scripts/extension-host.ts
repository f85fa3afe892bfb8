import type { Chunks, Host } from "../engine/runtime/index.ts";
import { browser } from "../extension/protocol/browser.ts";
import { FETCH_SHEET, LOAD_CHUNK } from "../extension/protocol/engine.ts";
import { sendToBackground } from "../extension/protocol/message.ts";
import { CAN_FOLLOW } from "../extension/protocol/navigation.ts";
import { DEFAULT_SETTINGS, loadSettings, saveSettings, seenRecord } from "../extension/storage/settings.ts";
import { cssInForce, loadSiteSheet, siteOf } from "../extension/storage/site-sheets.ts";
import { loadSiteView, saveSiteShape } from "../extension/storage/site-views.ts";
import { injectedChunks } from "./chunks.ts";
import { createHookInstaller } from "./hook-installer.ts";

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

async function loadPageSettings(): Promise<Record<string, unknown>> {
  const site = siteOf(location.href);
  const [settings, view, sheet, seen] = await Promise.all([
    loadSettings(),
    loadSiteView(site),
    loadSiteSheet(site),
    seenRecord.read(),
  ]);
  return { ...DEFAULT_SETTINGS, ...(seen?.hint ? { hint: false } : {}), ...settings, ...view, css: cssInForce(sheet) };
}

export const extensionHost: Host = {
  load,
  shadowRootOf,
  hookPage: createHookInstaller(),
  fetchSheet: (url) => sendToBackground(FETCH_SHEET, url),
  loadSettings: loadPageSettings,
  async saveSettings({ panelShape, ...changes }, mayBeForged) {
    if (mayBeForged) throw new Error("This page has turned the view by itself, so it could have made the choice.");
    if (panelShape) await saveSiteShape(siteOf(location.href), panelShape);
    if (Object.keys(changes).length > 0) await saveSettings(changes);
  },
  rememberHint: () => seenRecord.write({ hint: true }),
  canFollow: (url) => sendToBackground(CAN_FOLLOW, url),
  isAlive: () => Boolean(browser.runtime?.id),
};
