import browser from "webextension-polyfill";
import bridgeScript from "../../content-scripts/bridge.ts?script&iife";
import decodingScript from "../../content-scripts/decoding.ts?script&iife";
import engineScript from "../../content-scripts/engine.ts?script&iife";
import frameSourceScript from "../../content-scripts/frame-source.ts?script&iife";
import framesScript from "../../content-scripts/frames.ts?script&iife";
import modelsScript from "../../content-scripts/models.ts?script&iife";
import hookScript from "../../content-scripts/page-hook.ts?script&iife";
import readerScript from "../../content-scripts/reader.ts?script&iife";
import viewerProbeScript from "../../content-scripts/viewer-probe.ts?script&iife";
import widgetsScript from "../../content-scripts/widgets.ts?script&iife";
import { messageOf } from "../../engine/core/index.ts";
import { IS_VR_ON } from "../protocol/engine.ts";
import { sendToTab } from "../protocol/message.ts";

const CHUNKS = new Map([
  ["models", modelsScript],
  ["decoding", decodingScript],
  ["frames", framesScript],
  ["reader", readerScript],
  ["widgets", widgetsScript],
]);

const GRANT_RETRIES = 6;
const GRANT_WAIT_MS = 25;

async function inject(
  tabId: number,
  file: string,
  world: "ISOLATED" | "MAIN" = "ISOLATED",
  frameId = 0,
): Promise<void> {
  for (let attempt = 0; ; attempt++) {
    try {
      await browser.scripting.executeScript({
        target: { tabId, frameIds: [frameId] },
        files: [file],
        world,
        injectImmediately: true,
      });
      return;
    } catch (error) {
      // A busy tab hears of a click's grant later than we do. Its URL is shown to us only if there is a grant.
      const isGranted = /^https?:/.test((await browser.tabs.get(tabId)).url ?? "");
      if (!isGranted || attempt === GRANT_RETRIES || !messageOf(error).includes("Cannot access contents")) throw error;
      await new Promise((resolve) => setTimeout(resolve, GRANT_WAIT_MS * 2 ** attempt));
    }
  }
}

/** Puts the engine in a tab unless it is there, and says whether VR is on. Throws where the tab is closed to us. */
export async function ensureEngine(tabId: number): Promise<boolean> {
  const isOn = await sendToTab(tabId, IS_VR_ON, null).catch(() => null);
  if (isOn === null) await inject(tabId, engineScript);
  return isOn ?? false;
}

export function injectPageHook({ tabId, frameId }: { tabId: number; frameId: number }): Promise<void> {
  return inject(tabId, hookScript, "MAIN", frameId);
}

export function injectFrameSource(tabId: number, frameId: number): Promise<void> {
  return inject(tabId, frameSourceScript, "ISOLATED", frameId);
}

export function injectBridge(tabId: number): Promise<void> {
  return inject(tabId, bridgeScript);
}

export async function injectChunk(tabId: number, name: string): Promise<void> {
  if (name === "viewer-probe") return inject(tabId, viewerProbeScript, "MAIN");
  const file = CHUNKS.get(name);
  if (!file) throw new Error(`There is no chunk "${name}".`);
  await inject(tabId, file);
}
