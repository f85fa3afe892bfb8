import type { Threads } from "../engine/models/index.ts";
import type { Chunks, Host } from "../engine/runtime/index.ts";

export interface InjectedChunks extends Chunks {
  decoding: Threads;
  frames: Required<Pick<Host, "mirrorFrame">>;
}

type Injected = Partial<InjectedChunks>;

/** Each lazy chunk is injected as a script of its own, and leaves its exports here, in the extension's world. */
export function injectedChunks(): Injected {
  const world = globalThis as { cssvrChunks?: Injected };
  // An element with this id would show up as a property of the window.
  if (!Object.hasOwn(world, "cssvrChunks")) world.cssvrChunks = {};
  return world.cssvrChunks as Injected;
}
