// Chromium tells a content script no frame's id. So the frame's parent posts it a word, and the one that hears it answers.
import browser from "webextension-polyfill";
import { randomKey } from "../../engine/vr/frames/link/index.ts";
import { HEARD_KNOCK } from "../protocol/frames.ts";
import { frameOf, handle } from "../protocol/message.ts";

/** One busy frame holds up the injection's answer for all. */
const INJECTION_WAIT_MS = 400;
const TIMEOUT_MS = 3000;

declare const chrome: typeof browser;

const waiting = new Map<string, { tabId: number; resolve(frameId: number): void }>();

/** Runs in the tab's frames, so it may use nothing from this module. It reads nothing there. */
function listenForKnock(word: string, name: string, timeoutMs: number): void {
  if (window === top) return;
  const onMessage = (event: MessageEvent): void => {
    if (!event.isTrusted || event.data !== word || event.source !== parent) return;
    event.stopImmediatePropagation();
    chrome.runtime.sendMessage({ name, payload: word }).catch(() => {});
  };
  addEventListener("message", onMessage, true);
  setTimeout(() => removeEventListener("message", onMessage, true), timeoutMs);
}

export function hearKnocks(): void {
  handle(HEARD_KNOCK, (word, sender) => {
    const { tabId, frameId } = frameOf(sender);
    if (waiting.get(word)?.tabId === tabId) waiting.get(word)?.resolve(frameId);
  });
}

/** The id of the frame that `knock` posts its word to. It rejects if there is no access to that frame. */
export function findFrame(tabId: number, knock: (word: string) => void): Promise<number> {
  const word = JSON.stringify({ cssvr: randomKey() });
  const timers: ReturnType<typeof setTimeout>[] = [];
  const found = new Promise<number>((resolve, reject) => {
    waiting.set(word, { tabId, resolve });
    const knockIfWaiting = (): void => void (waiting.has(word) && knock(word));
    const early = setTimeout(knockIfWaiting, INJECTION_WAIT_MS);
    timers.push(
      early,
      setTimeout(() => reject(new Error("No frame answered.")), TIMEOUT_MS),
    );
    const args = [word, HEARD_KNOCK.name, TIMEOUT_MS];
    browser.scripting
      .executeScript({ target: { tabId, allFrames: true }, func: listenForKnock, args, injectImmediately: true })
      .finally(() => clearTimeout(early))
      .then(knockIfWaiting, knockIfWaiting);
  });
  return found.finally(() => {
    waiting.delete(word);
    timers.forEach(clearTimeout);
  });
}
