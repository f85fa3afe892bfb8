import { listen } from "../../core/undo.ts";
import { Channel } from "./channel.ts";
import { CALL, CALL_IF_ON } from "./library-calls.ts";

/** One end of a channel made of events on the window. The page can read and forge all of them. */
export function pageChannel(name: string, end: "caller" | "library"): Channel {
  const [own, other] = end === "caller" ? ["request", "reply"] : ["reply", "request"];
  const post = (detail: string): void => void dispatchEvent(new CustomEvent(`${CALL}:${name}:${own}`, { detail }));
  const channel = new Channel((message) => post(JSON.stringify(message)));
  channel.cleanup.add(
    // Empty text is no JSON, so it closes the other end.
    () => post(""),
    listen<CustomEvent>(window, `${CALL}:${name}:${other}`, ({ detail }) => channel.receiveText(detail)),
  );
  return channel;
}

function isAnswered(type: string, detail: string): boolean {
  return !dispatchEvent(new CustomEvent(type, { detail, cancelable: true }));
}

export function hasLibrary(): boolean {
  return isAnswered(CALL, "");
}

/** Calls the library that is in VR, or else any. It loads its bridge, and then greets. With none, the channel is closed. */
export function callLibrary(): Channel {
  const name = Math.random().toString(36).slice(2);
  const channel = pageChannel(name, "caller");
  if (!isAnswered(CALL_IF_ON, name) && !isAnswered(CALL, name)) channel.close();
  return channel;
}
