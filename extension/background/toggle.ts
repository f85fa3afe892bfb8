import { messageOf } from "../../engine/core/index.ts";
import { SET_VR } from "../protocol/engine.ts";
import { sendToTab } from "../protocol/message.ts";
import { showRefusal } from "./badge.ts";
import { ensureEngine } from "./inject.ts";
import { explainRefusal } from "./refusal.ts";

/** Per tab, the last click that has not yet told the engine what to do. Two quick clicks must make on, then off. */
const turns = new Map<number, Promise<unknown>>();

export async function toggleVr(tabId: number, url: string | undefined): Promise<void> {
  const turn = (turns.get(tabId) ?? Promise.resolve()).then(async () => {
    const isOn = await ensureEngine(tabId).catch((error: unknown) => {
      throw new Error(explainRefusal(url, messageOf(error)));
    });
    // Not awaited here, so that the next click can stop a start that is still under way.
    return { done: sendToTab(tabId, SET_VR, !isOn) };
  });
  const settled = turn.catch(() => {});
  turns.set(tabId, settled);
  try {
    await (await turn).done;
  } catch (error) {
    await showRefusal(tabId, messageOf(error));
  } finally {
    if (turns.get(tabId) === settled) turns.delete(tabId);
  }
}
