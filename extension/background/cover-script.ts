import browser from "webextension-polyfill";
import coverScript from "../../content-scripts/cover.ts?script&iife";
import { loadStay } from "../storage/stays.ts";

const ID = "cover";
let turn: Promise<unknown> = Promise.resolve();

async function register(isWanted: boolean): Promise<void> {
  const { scripting } = browser;
  const isRegistered = (await scripting.getRegisteredContentScripts({ ids: [ID] })).length > 0;
  if (isWanted === isRegistered) return;
  if (!isWanted) return scripting.unregisterContentScripts({ ids: [ID] });
  // The browser runs it only where the user has given host access.
  await scripting.registerContentScripts([
    {
      id: ID,
      js: [coverScript],
      matches: ["http://*/*", "https://*/*"],
      runAt: "document_start",
      persistAcrossSessions: false,
    },
  ]);
}

/**
 * Only a registered script is sure to run before a page's first frame, but one cannot be tied to a tab. So it is
 * registered while the tab in front is in VR, and other tabs' pages load with nothing of ours.
 */
export function updateCoverScript(): Promise<unknown> {
  const update = async (): Promise<void> => {
    const [tab] = await browser.tabs.query({ active: true, lastFocusedWindow: true });
    await register(tab?.id !== undefined && (await loadStay(tab.id)) !== null);
  };
  // Without it the engine's own cover comes a moment later.
  turn = turn.then(update).catch(() => {});
  return turn;
}
