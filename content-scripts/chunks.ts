import type { Threads } from "../engine/models/index.ts";
import type { Chunks } from "../engine/runtime/index.ts";

type Injected = Partial<Chunks & { decoding: Threads }>;

/** Each lazy chunk is injected as a script of its own, and leaves its exports here, in the extension's world. */
export function injectedChunks(): Injected {
  const world = globalThis as { cssvrChunks?: Injected };
  // An element with this id would show up as a property of the window.
  if (!Object.hasOwn(world, "cssvrChunks")) world.cssvrChunks = {};
  return world.cssvrChunks as Injected;
}
