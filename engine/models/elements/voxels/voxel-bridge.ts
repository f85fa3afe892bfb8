// An extension's content script shares a page's DOM but not its objects. So that it can draw voxels that the page's
// script has set, it asks for them with an event, and gets them as text from then on.

import { listen, type Undo, undoAll } from "../../../core/undo.ts";
import { deserializeVoxels, serializeVoxels } from "../../../mesh/voxels/stored-voxels.ts";
import type { VoxelStore } from "./voxel-store.ts";

const WANTED = "cssvr:voxels-wanted";
const GIVEN = "cssvr:voxels-given";

/** For the life of the element. */
export function offerVoxels(element: Element, store: VoxelStore): void {
  let [isWanted, isDue] = [false, false];
  const give = (): void => {
    if (!isWanted || isDue || !store.isScripted) return;
    isDue = true;
    queueMicrotask(() => {
      isDue = false;
      element.dispatchEvent(new CustomEvent(GIVEN, { detail: serializeVoxels(store.world.grid) }));
    });
  };
  store.edited.on(give);
  store.replaced.on(give);
  listen<CustomEvent>(element, WANTED, ({ detail }) => {
    isWanted = detail === true;
    give();
  });
}

export function requestVoxels(element: Element, store: VoxelStore, failed: (error: unknown) => void): Undo {
  const want = (detail: boolean): void => void element.dispatchEvent(new CustomEvent(WANTED, { detail }));
  const stop = listen<CustomEvent>(element, GIVEN, ({ detail }) => {
    try {
      store.replace(deserializeVoxels(String(detail)), "script");
    } catch (error) {
      failed(error);
    }
  });
  want(true);
  return undoAll(stop, () => want(false));
}
