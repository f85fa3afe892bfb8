import { describeElement } from "../../../core/index.ts";
import type { Engine } from "../../../runtime/index.ts";
import type { LeafAddress, MeshSummary } from "../../protocol/meshes.ts";
import { shorten } from "../shorten.ts";
import { EngineMesh } from "./engine-mesh.ts";
import { type MeshView, PLACES } from "./mesh-view.ts";
import { findPolycssMeshes, PolycssMesh } from "./polycss-mesh.ts";

const SCENES = "poly-scene, .polycss-scene";
const NO_SCENE = { id: 0, name: "Page" };

/** Every mesh of the page, each with an id that lasts as long as its element. */
export class Meshes {
  #engine: Engine;
  #views = new Map<number, MeshView>();
  #ids = new WeakMap<Element, number>();
  #lastId = 0;
  #counts = new WeakMap<object, MeshSummary["strategies"]>();

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  get(id: number): MeshView | undefined {
    return this.#views.get(id);
  }

  /** As of the last summaries. */
  all(): MeshView[] {
    return [...this.#views.values()];
  }

  summaries(): MeshSummary[] {
    this.#refresh();
    return [...this.#views].map(([id, view]) => {
      const scene = view.element.closest(SCENES);
      const { name, ...described } = view.describe();
      return {
        ...described,
        id,
        name: shorten(name),
        element: shorten(describeElement(view.element)),
        scene: scene ? { id: this.#idOf(scene), name: shorten(describeElement(scene)) } : NO_SCENE,
        leaves: view.leaves(0).size,
        strategies: this.#countStrategies(view),
      };
    });
  }

  /** Where a leaf of either eye, or of the flat page, is in the tree. */
  addressOf(element: Element): LeafAddress | null {
    for (const [mesh, view] of this.#views) {
      for (const place of PLACES) {
        for (const [leaf, found] of view.leaves(place))
          if (found.element === element) return { mesh, strategy: found.strategy, leaf };
      }
    }
    return null;
  }

  forget(): void {
    for (const view of this.#views.values()) view.release();
    this.#views.clear();
  }

  #idOf(element: Element): number {
    if (!this.#ids.has(element)) this.#ids.set(element, ++this.#lastId);
    return this.#ids.get(element) as number;
  }

  /** A view keeps its map of leaves until they change, so a still mesh is counted once. */
  #countStrategies(view: MeshView): MeshSummary["strategies"] {
    const leaves = view.leaves(0);
    let counts = this.#counts.get(leaves);
    if (counts) return counts;
    counts = { quad: 0, triangle: 0, clipped: 0, atlas: 0 };
    for (const { strategy } of leaves.values()) counts[strategy]++;
    this.#counts.set(leaves, counts);
    return counts;
  }

  #refresh(): void {
    const before = this.#views;
    this.#views = new Map();
    const keep = (element: Element, view: MeshView): void => {
      const id = this.#idOf(element);
      this.#views.set(id, view);
      if (before.get(id) === view) before.delete(id);
    };
    for (const mesh of this.#engine.models.loaded?.inspect() ?? []) {
      const known = before.get(this.#idOf(mesh.element));
      const view = known instanceof EngineMesh ? known : new EngineMesh(mesh);
      view.update(mesh, this.#engine.session);
      keep(mesh.element, view);
    }
    for (const element of findPolycssMeshes(this.#engine))
      keep(element, before.get(this.#idOf(element)) ?? new PolycssMesh(element, this.#engine));
    for (const view of before.values()) view.release();
  }
}
