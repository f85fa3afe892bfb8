// Every message between the extension's contexts is declared in this folder, with its direction, payload and reply.
// Pages cannot send these: the extension is not externally connectable, and relays nothing from `window`.
import type { Runtime } from "webextension-polyfill";
import { messageOf, type Undo } from "../../engine/core/index.ts";
import { isRecord, type Schema } from "../../engine/core/schema/index.ts";
import { browser } from "./browser.ts";

export type Direction = "to-tab" | "to-background";

export interface Message<To extends Direction, Payload, Reply> {
  direction: To;
  name: string;
  /** Checks the payload once, where it arrives. */
  schema: Schema<Payload>;
  /** Never set: it carries the reply's type. */
  reply?: Reply;
}

type Answer = { value: unknown } | { error: string };

export function toTab<Payload, Reply = void>(name: string, schema: Schema<Payload>): Message<"to-tab", Payload, Reply> {
  return { direction: "to-tab", name, schema };
}

export function toBackground<Payload, Reply = void>(
  name: string,
  schema: Schema<Payload>,
): Message<"to-background", Payload, Reply> {
  return { direction: "to-background", name, schema };
}

function unwrap<Reply>(name: string, answer: unknown): Reply {
  if (!isRecord(answer)) throw new Error(`Nothing answered "${name}".`);
  if (typeof answer.error === "string") throw new Error(answer.error);
  return answer.value as Reply;
}

export async function sendToTab<Payload, Reply>(
  tabId: number,
  { name }: Message<"to-tab", Payload, Reply>,
  payload: Payload,
): Promise<Reply> {
  return unwrap(name, await browser.tabs.sendMessage(tabId, { name, payload }, { frameId: 0 }));
}

export async function sendToBackground<Payload, Reply>(
  { name }: Message<"to-background", Payload, Reply>,
  payload: Payload,
): Promise<Reply> {
  return unwrap(name, await browser.runtime.sendMessage({ name, payload }));
}

/** Answers a message. What the handler throws is thrown to the sender. */
export function handle<Payload, Reply>(
  message: Message<Direction, Payload, Reply>,
  handler: (payload: Payload, sender: Runtime.MessageSender) => Reply | Promise<Reply>,
): Undo {
  const answer = async (payload: unknown, sender: Runtime.MessageSender): Promise<Answer> => {
    try {
      return { value: await handler(message.schema(payload, message.name), sender) };
    } catch (error) {
      return { error: messageOf(error) };
    }
  };
  const listener = ((received: unknown, sender: Runtime.MessageSender, respond: (answer: Answer) => void) => {
    if (!isRecord(received) || received.name !== message.name || sender.id !== browser.runtime.id) return undefined;
    void answer(received.payload, sender).then(respond);
    // That keeps the channel open for the answer.
    return true;
  }) as Runtime.OnMessageListener;
  browser.runtime.onMessage.addListener(listener);
  return () => browser.runtime.onMessage.removeListener(listener);
}

/** A content script may only ever ask about its own tab. */
export function tabOf(sender: Runtime.MessageSender): { id: number; url: string } {
  if (sender.tab?.id === undefined || sender.frameId !== 0 || !sender.url) throw new Error("Only a tab may send this.");
  return { id: sender.tab.id, url: sender.url };
}

/** For what a frame's source may ask as well, about its own document. */
export function frameOf({ tab, frameId, url }: Runtime.MessageSender): { tabId: number; frameId: number; url: string } {
  if (tab?.id === undefined || frameId === undefined || !url || url.startsWith(browser.runtime.getURL("")))
    throw new Error("Only a content script may send this.");
  return { tabId: tab.id, frameId, url };
}
