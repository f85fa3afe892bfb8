import type { Cover } from "../engine/vr/navigation/index.ts";

/** The cover's script and the engine's are injected apart, and share nothing but the isolated world's global. */
const world = globalThis as { cssvrCover?: Cover };

export function leaveCover(cover: Cover): void {
  world.cssvrCover = cover;
}

/** The cover that went up at `document_start`, if there is one. Whoever takes it must remove it. */
export function takeCover(): Cover | undefined {
  // An element with this id would show up as a property of the window.
  const cover = Object.hasOwn(world, "cssvrCover") ? world.cssvrCover : undefined;
  delete world.cssvrCover;
  return cover;
}
