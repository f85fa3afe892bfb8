import { Cleanup, listen, type Undo } from "../../../core/undo.ts";
import { dispatch, type Line } from "./messages.ts";
import { SETUP } from "./protocol.ts";

/** A frame that navigates takes its source with it, and its next document may be slow to come. */
const RETRY_MS = [150, 700, 3000];
/** The browser ends a background script that hears nothing for 30 s, and with it every line. */
const HEARTBEAT_MS = 15_000;

/** Opens an owner's line. Copies join by the same key. */
export type Connect = (key: string) => Line;

export function randomKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

/** Runs `use` for each document of a frame that the host can reach, until that document goes. */
export function keepLinked(frame: HTMLIFrameElement, connect: Connect, use: (line: Line, key: string) => Undo): Undo {
  const cleanup = new Cleanup();
  let current: Line | undefined;
  let isFound = false;
  let failures = 0;
  let retry: ReturnType<typeof setTimeout> | undefined;

  const attempt = (): void => {
    current?.cleanup.run();
    clearTimeout(retry);
    const key = randomKey();
    const line = connect(key);
    current = line;
    const heartbeat = setInterval(() => {
      failures = 0;
      line.send(null);
    }, HEARTBEAT_MS);
    const found = (): void => {
      isFound = true;
      line.cleanup.add(use(line, key));
    };
    const knock = (word: string): void => frame.contentWindow?.postMessage(word, "*");
    line.cleanup.add(
      line.received.on((message) => dispatch(SETUP, { knock, found }, message)),
      () => {
        isFound = false;
        clearInterval(heartbeat);
        if (!cleanup.done && failures < RETRY_MS.length) retry = setTimeout(attempt, RETRY_MS[failures++]);
      },
    );
  };
  const onLoad = ({ isTrusted }: Event): void => {
    if (!isTrusted) return;
    failures = 0;
    if (!isFound) attempt();
  };
  attempt();
  cleanup.add(
    listen(frame, "load", onLoad),
    // A page that comes back from the back/forward cache is not told that its line has closed.
    listen<PageTransitionEvent>(window, "pageshow", ({ isTrusted, persisted }) => isTrusted && persisted && attempt()),
    () => clearTimeout(retry),
    () => current?.cleanup.run(),
  );
  return cleanup.run;
}
