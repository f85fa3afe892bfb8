import type { Page } from "playwright-core";

/**
 * Counts the listeners, observers, timers and frame requests that the extension's world holds.
 * Call it after the engine has been injected: it wraps that world's own globals, which the page cannot see.
 */
export async function trackExtensionWorld(page: Page) {
  const cdp = await page.context().newCDPSession(page);
  const contexts = [];
  cdp.on("Runtime.executionContextCreated", ({ context }) => contexts.push(context));
  await cdp.send("Runtime.enable");
  const { frameTree } = await cdp.send("Page.getFrameTree");
  const world = contexts.find(({ name, auxData }) => name === "CSS VR" && auxData.frameId === frameTree.frame.id);
  const run = async (code: () => unknown) =>
    (await cdp.send("Runtime.evaluate", { expression: `(${code})()`, contextId: world.id, returnByValue: true })).result
      .value;

  await run(() => {
    const held = new Map();
    globalThis.held = held;
    const wrap = (owner, name, after) => {
      const original = owner[name];
      owner[name] = function (...args) {
        const result = original.apply(this, args);
        after(this ?? window, args, result);
        return result;
      };
    };
    const listeners = [];
    const isCapture = (options) => Boolean(options?.capture ?? options === true);
    const find = (target, [type, listener, options]) =>
      listeners.find(
        (entry) =>
          entry.target === target &&
          entry.type === type &&
          entry.listener === listener &&
          entry.capture === isCapture(options),
      );
    wrap(EventTarget.prototype, "addEventListener", (target, args) => {
      if (find(target, args)) return;
      const entry = { target, type: args[0], listener: args[1], capture: isCapture(args[2]) };
      listeners.push(entry);
      held.set(entry, `${args[0]} listener`);
    });
    wrap(EventTarget.prototype, "removeEventListener", (target, args) => {
      const entry = find(target, args);
      if (held.delete(entry)) listeners.splice(listeners.indexOf(entry), 1);
    });
    for (const Observer of [MutationObserver, ResizeObserver, IntersectionObserver]) {
      wrap(Observer.prototype, "observe", (observer) => held.set(observer, Observer.name));
      wrap(Observer.prototype, "disconnect", (observer) => held.delete(observer));
    }
    for (const [start, cancel] of [
      ["setTimeout", "clearTimeout"],
      ["setInterval", "clearInterval"],
      ["requestAnimationFrame", "cancelAnimationFrame"],
    ]) {
      const original = window[start];
      window[start] = (callback, delay) => {
        const id = original((time) => {
          if (start !== "setInterval") held.delete(start + id);
          callback(time);
        }, delay);
        held.set(start + id, start);
        return id;
      };
      wrap(window, cancel, (_, [id]) => held.delete(start + id));
    }
  });

  /** Listeners on nodes that have left the page go with those nodes. */
  return (): Promise<string[]> =>
    run(() =>
      [...globalThis.held]
        .filter(([key]) => key.target?.isConnected !== false && !(key.target instanceof AbortSignal))
        .map(([, kind]) => kind),
    );
}
