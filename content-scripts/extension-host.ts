import { Cleanup } from "../engine/core/index.ts";
import type { Host } from "../engine/runtime/index.ts";
import { browser } from "../extension/protocol/browser.ts";
import { HAS_HOST_ACCESS, LOAD_CHUNK } from "../extension/protocol/engine.ts";
import { sendToBackground } from "../extension/protocol/message.ts";
import { CAN_FOLLOW } from "../extension/protocol/navigation.ts";
import { DEFAULT_SETTINGS, loadSettings, saveSettings, seenRecord } from "../extension/storage/settings.ts";
import { cssInForce, loadSiteSheet, siteOf } from "../extension/storage/site-sheets.ts";
import { loadSiteView, saveSiteShape } from "../extension/storage/site-views.ts";
import { type InjectedChunks, injectedChunks } from "./chunks.ts";
import { documentAccess } from "./document-access.ts";
import { createHookInstaller } from "./hook-installer.ts";

async function load<Name extends keyof InjectedChunks>(name: Name): Promise<InjectedChunks[Name]> {
  if (!injectedChunks()[name]) await sendToBackground(LOAD_CHUNK, name);
  const chunk = injectedChunks()[name];
  if (!chunk) throw new Error(`The ${name} script did not run.`);
  return chunk as InjectedChunks[Name];
}

/** Without host access, or if the chunk does not come, the stand-in stays. */
const mirrorFrame: Host["mirrorFrame"] = (hud, frame) => {
  const cleanup = new Cleanup();
  sendToBackground(HAS_HOST_ACCESS, null)
    .then((hasAccess) => (hasAccess ? load("frames") : null))
    .then((chunk) => chunk && !cleanup.done && cleanup.add(chunk.mirrorFrame(hud, frame)))
    .catch(() => {});
  return cleanup.run;
};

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
  ...documentAccess,
  mirrorFrame,
  hookPage: createHookInstaller(),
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
