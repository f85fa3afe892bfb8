import type { Chunks } from "../engine/runtime/index.ts";

/** Each lazy chunk is injected as a script of its own, and leaves its exports here, in the extension's world. */
export function injectedChunks(): Partial<Chunks> {
  const world = globalThis as { cssvrChunks?: Partial<Chunks> };
  // An element with this id would show up as a property of the window.
  if (!Object.hasOwn(world, "cssvrChunks")) world.cssvrChunks = {};
  return world.cssvrChunks as Partial<Chunks>;
}
