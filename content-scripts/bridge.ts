// Injected beside the engine when a panel opens on the tab. It listens to the extension alone, never to the page.
import type { Engine } from "../engine/runtime/index.ts";
import { servePanels } from "./bridge/serve-panels.ts";

const world = globalThis as { cssvrEngine?: Engine; cssvrBridged?: Engine };
// Every call from the panel injects this again.
if (Object.hasOwn(world, "cssvrEngine") && world.cssvrEngine && world.cssvrBridged !== world.cssvrEngine) {
  world.cssvrBridged = world.cssvrEngine;
  servePanels(world.cssvrEngine);
}
