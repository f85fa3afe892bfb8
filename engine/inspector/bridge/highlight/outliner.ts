import type { Target } from "../../protocol/meshes.ts";
import { PLACES } from "../meshes/mesh-view.ts";
import type { Meshes } from "../meshes/meshes.ts";
import { Outline } from "./outline.ts";

/** Measuring every leaf of a mesh is too slow to do in each frame. */
const BOX_INTERVAL_MS = 500;

/** Keeps a leaf, a strategy's leaves or a mesh outlined in both eyes, or on the flat page, as it moves. */
export class Outliner {
  #meshes: Meshes;
  #outlines: (Outline | undefined)[] = [];
  #request = 0;

  constructor(meshes: Meshes) {
    this.#meshes = meshes;
  }

  show(target: Target | null): void {
    cancelAnimationFrame(this.#request);
    this.#draw(target);
    if (!target) return;
    let drawnAt = performance.now();
    const follow = (timeMs: number): void => {
      this.#request = requestAnimationFrame(follow);
      if (target.leaf === null && timeMs - drawnAt < BOX_INTERVAL_MS) return;
      drawnAt = timeMs;
      this.#draw(target);
    };
    this.#request = requestAnimationFrame(follow);
  }

  #elementsOf({ mesh, strategy, leaf }: Target, place: number): Element[] {
    const leaves = this.#meshes.get(mesh)?.leaves(place);
    const found = leaf === null ? [...(leaves?.values() ?? [])] : [leaves?.get(leaf)];
    return found.flatMap((each) =>
      each && (leaf !== null || (strategy ?? each.strategy) === each.strategy) ? each.element : [],
    );
  }

  #draw(target: Target | null): void {
    for (const place of PLACES) {
      const elements = target ? this.#elementsOf(target, place) : [];
      const owner =
        elements[0]?.isConnected && elements[0].ownerDocument.defaultView ? elements[0].ownerDocument : undefined;
      if (this.#outlines[place]?.owner !== owner) {
        this.#outlines[place]?.remove();
        this.#outlines[place] = owner && new Outline(owner);
      }
      if (target?.leaf === null) this.#outlines[place]?.aroundAll(elements);
      else this.#outlines[place]?.aroundLeaf(elements[0]);
    }
  }
}
