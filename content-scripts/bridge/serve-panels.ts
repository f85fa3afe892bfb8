import browser, { type Runtime } from "webextension-polyfill";
import { Cleanup, listen, messageOf } from "../../engine/core/index.ts";
import type { Engine } from "../../engine/runtime/index.ts";
import { BRIDGE_PORT } from "../../extension/protocol/panel/ports.ts";
import { REQUESTS, requestEnvelope } from "../../extension/protocol/panel/requests.ts";
import { Experiments } from "./experiments.ts";
import { createHandlers } from "./handlers.ts";
import { Meshes } from "./meshes/meshes.ts";

/** A port also closes when the browser ends the background script, and then the panel is back within this time. */
const RETURN_WITHIN_MS = 3000;

export function servePanels(engine: Engine): void {
  const meshes = new Meshes(engine);
  const experiments = new Experiments(engine, meshes);
  const ports = new Set<Runtime.Port>();
  let ending: ReturnType<typeof setTimeout> | undefined;

  function serve(port: Runtime.Port): void {
    const cleanup = new Cleanup();
    const handlers = createHandlers(engine, meshes, experiments, cleanup);
    ports.add(port);
    clearTimeout(ending);
    port.onDisconnect.addListener(cleanup.run);
    cleanup.add(
      () => {
        ports.delete(port);
        if (ports.size === 0) ending = setTimeout(() => experiments.end(), RETURN_WITHIN_MS);
      },
      () => port.disconnect(),
      // A page that goes into the back/forward cache is not told that its port has closed.
      listen(window, "pagehide", (event) => event.isTrusted && cleanup.run()),
    );
    port.onMessage.addListener(async (message) => {
      const { id, name, payload } = requestEnvelope(message, "request");
      const reply: { id: number; error: string | null; value: unknown } = { id, error: null, value: null };
      try {
        reply.value = (await handlers[name](REQUESTS[name][0](payload, name) as never)) ?? null;
      } catch (error) {
        reply.error = messageOf(error);
      }
      if (!cleanup.done) port.postMessage(reply);
    });
  }

  browser.runtime.onConnect.addListener((port) => {
    if (port.name === BRIDGE_PORT && port.sender?.id === browser.runtime.id) serve(port);
  });
}
