// Injected beside the engine when a panel opens on the tab. It gives the panel to the extension's engine, or passes it
// on to the page's own library. Requests come from the extension alone, never from the page.
import browser from "webextension-polyfill";
import { listen } from "../engine/core/index.ts";
import { Bridge } from "../engine/inspector/bridge/index.ts";
import {
  type Channel,
  callLibrary,
  type Greeting,
  hasLibrary,
  joinChannels,
  LIBRARY_READY,
  type Peer,
} from "../engine/inspector/channel/index.ts";
import type { Engine } from "../engine/runtime/index.ts";
import { BRIDGE_PORT } from "../extension/protocol/panel-ports.ts";
import { portChannel } from "../extension/protocol/port-channel.ts";
import { cssInForce, loadSiteSheet, saveSiteSheet, siteOf } from "../extension/storage/site-sheets.ts";

function createBridge(engine: Engine): Bridge {
  return new Bridge({
    engine,
    start: (config) => engine.start(config),
    configure: (changes) => engine.configure(changes),
    loadSheet: () => loadSiteSheet(siteOf(location.href)),
    async saveSheet(sheet) {
      await saveSiteSheet(siteOf(location.href), sheet);
      if (engine.isOn) await engine.configure({ css: cssInForce(sheet) });
    },
  });
}

/** The greeting is ours, so that a page cannot pass for the extension, and be sent the sheet that it keeps. */
function passToLibrary(panel: Channel): void {
  const library = callLibrary();
  library.cleanup.add(panel.close);
  panel.cleanup.add(library.close);
  const stopWaiting = library.received.on((greeting) => {
    stopWaiting();
    panel.send((greeting === "library" ? "library" : "no-bridge") satisfies Greeting);
    // A listener that is added while a signal fires hears that message too.
    queueMicrotask(() => joinChannels(panel, library));
  });
}

function servePanels(engine: Engine): void {
  const bridge = createBridge(engine);
  const choose = (): Peer => (!engine.isOn && hasLibrary() ? "library" : "extension");

  function serve(panel: Channel): void {
    const peer = choose();
    // The panel calls again, and reaches the other.
    const closeIfOutdated = (): void => void (choose() === peer || panel.close());
    panel.cleanup.add(engine.toggled.on(closeIfOutdated), listen(window, LIBRARY_READY, closeIfOutdated));
    if (peer === "library") return passToLibrary(panel);
    bridge.serve(panel);
    panel.send(peer);
  }

  browser.runtime.onConnect.addListener((port) => {
    if (port.name !== BRIDGE_PORT || port.sender?.id !== browser.runtime.id) return;
    const panel = portChannel(port);
    // A page that goes into the back/forward cache is not told that its port has closed.
    panel.cleanup.add(listen(window, "pagehide", (event) => event.isTrusted && panel.close()));
    // A library may be yet to load.
    if (engine.isOn || document.readyState !== "loading") serve(panel);
    else panel.cleanup.add(listen(document, "DOMContentLoaded", () => serve(panel), { once: true }));
  });
}

const world = globalThis as { cssvrEngine?: Engine; cssvrBridged?: Engine };
// Every call from the panel injects this again.
if (Object.hasOwn(world, "cssvrEngine") && world.cssvrEngine && world.cssvrBridged !== world.cssvrEngine) {
  world.cssvrBridged = world.cssvrEngine;
  servePanels(world.cssvrEngine);
}
