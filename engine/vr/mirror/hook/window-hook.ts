import { Cleanup, listen, type Undo } from "../../../core/undo.ts";

// A page can forge these. That shows its words in VR or opens an address in its tab, both of which it can do anyway.
/** On the document. `detail` is a `WindowCall` in JSON, since only text crosses between worlds in every browser. */
export const WINDOW_CALLED = "cssvr:hook-window-call";
/** From the engine, during that event, if it takes the call. `detail` is the result in JSON. */
export const WINDOW_ANSWERED = "cssvr:hook-window-answer";

const METHODS = ["open", "alert", "confirm", "prompt"] as const;
export type WindowCall = [method: (typeof METHODS)[number], ...args: string[]];

/** `null` for a `detail` that the hook did not write. */
export function readWindowCall(detail: unknown): WindowCall | null {
  try {
    const [name, ...args] = (JSON.parse(String(detail)) as unknown[]).map(String);
    const method = METHODS.find((known) => known === name);
    return method ? [method, ...args] : null;
  } catch {
    return null;
  }
}

/** Runs in the page's own world. It offers the engine each call that would put something outside the eyes' sight. */
export function hookWindows(realm: Window & typeof globalThis): Undo {
  const cleanup = new Cleanup();
  const { document, CustomEvent } = realm;
  for (const name of METHODS) {
    const original = realm[name];
    if (typeof original !== "function") continue;
    const proxy = new Proxy(original, {
      apply(target, self: unknown, args: unknown[]) {
        let answer: string | undefined;
        const stopListening = listen<CustomEvent<string>>(document, WINDOW_ANSWERED, ({ detail }) => {
          answer = detail;
        });
        const detail = JSON.stringify([name, ...args.map((value) => String(value ?? ""))]);
        if (!cleanup.done) document.dispatchEvent(new CustomEvent(WINDOW_CALLED, { detail }));
        stopListening();
        if (answer === undefined) return Reflect.apply(target, self, args);
        return name === "alert" ? undefined : JSON.parse(answer);
      },
    });
    Reflect.set(realm, name, proxy);
    cleanup.add(() => realm[name] === proxy && Reflect.set(realm, name, original));
  }
  return cleanup.run;
}
