import { styleOf } from "../../../core/index.ts";
import { areaVector, normalize } from "../../../math/index.ts";
import type { Engine } from "../../../runtime/index.ts";
import type { LeafDetails, LeafRow, Strategy } from "../../protocol/meshes.ts";
import { leafShape } from "./leaf-shape.ts";
import { hexOfCss, matrixOf } from "./leaf-style.ts";
import type { LeafView, MeshView } from "./mesh-view.ts";
import { sliceOfBackground } from "./slice-picture.ts";

export const POLYCSS_TAGS: Record<string, Strategy> = { b: "quad", u: "triangle", i: "clipped", s: "atlas" };
export const POLYCSS_MESH = ".polycss-mesh";

/** PolyCSS unmounts the leaves that face away, so a leaf's place among its siblings is not its polygon's. */
function indexOf(leaf: Element, place: number): number {
  const index = leaf.getAttribute("data-poly-index") ?? "";
  return /^\d{1,9}$/.test(index) ? Number(index) : place;
}

/** In VR, the engine draws most of `<poly-scene>` itself, and then hides what the page's library made of it. */
export function findPolycssMeshes({ session }: Engine): Element[] {
  const found = [...(session?.mirror.roots ?? [document])].flatMap((root) => [...root.querySelectorAll(POLYCSS_MESH)]);
  const isMirrored = (scene: Element | null): boolean =>
    !scene || !session?.mirror.copiesOf(scene)[0]?.querySelector(':scope > vrview[data-vr-state="ready"]');
  return session
    ? found.filter((mesh) => isMirrored(mesh.closest("poly-scene")) && session.mirror.copiesOf(mesh).length > 0)
    : found;
}

/** A mesh that the page's own PolyCSS draws. All that is known of it is read from its leaves. */
export class PolycssMesh implements MeshView {
  readonly element: Element;
  #engine: Engine;
  #revision = 0;
  #observer = new MutationObserver(() => this.#invalidate());
  #places: { root: Element; leaves: Map<number, LeafView> }[] = [];

  constructor(element: Element, engine: Engine) {
    this.element = element;
    this.#engine = engine;
  }

  leaves(place: number): ReadonlyMap<number, LeafView> {
    const root = (this.#engine.session?.mirror.copiesOf(this.element) ?? [this.element])[place];
    if (!root) return new Map();
    if (this.#places[place] && this.#places[place].root !== root) this.#invalidate();
    this.#places[place] ??= this.#collect(root);
    return this.#places[place].leaves;
  }

  describe(): ReturnType<MeshView["describe"]> {
    this.leaves(0);
    const source = this.element.closest("poly-mesh")?.getAttribute("src")?.split("/").at(-1);
    return {
      name: this.element.getAttribute("data-poly-mesh-id") || source || this.element.id || "PolyCSS mesh",
      status: "ready",
      mode: "live",
      reason: "The page's own PolyCSS draws it, and gives every leaf a 3D transform.",
      revision: String(this.#revision),
      pipeline: null,
    };
  }

  rows(): LeafRow[] {
    return [...this.leaves(0)].map(([id, { element, strategy }]) => ({
      id,
      polygon: indexOf(element, id),
      strategy,
      color: hexOfCss(styleOf(element).color),
      material: "",
    }));
  }

  async details(id: number): Promise<LeafDetails | null> {
    const leaf = this.leaves(0).get(id);
    if (!leaf) return null;
    const style = styleOf(leaf.element);
    const transform = new DOMMatrix(style.transform);
    const vertices = (leafShape(leaf.element)[0] ?? []).map(([across, down]): [number, number, number] => {
      const { x, y, z, w } = transform.transformPoint({ x: across, y: down });
      return w ? [x / w, y / w, z / w] : [x, y, z];
    });
    const facing = areaVector(vertices);
    const area = Math.hypot(...facing);
    return {
      polygon: indexOf(leaf.element, id),
      strategy: leaf.strategy,
      refusals: [],
      vertices,
      normal: area > 0 ? normalize(facing) : [0, 0, 0],
      area,
      color: hexOfCss(style.color),
      material: "",
      matrix: matrixOf(leaf.element),
      sources: null,
      slice: await sliceOfBackground(leaf.element),
    };
  }

  release(): void {
    this.#invalidate();
  }

  #invalidate(): void {
    this.#observer.disconnect();
    this.#places = [];
    this.#revision++;
  }

  #collect(root: Element): { root: Element; leaves: Map<number, LeafView> } {
    this.#observer.observe(root, { childList: true, subtree: true });
    const all = [...root.querySelectorAll(Object.keys(POLYCSS_TAGS).join())];
    const own = root.querySelector(POLYCSS_MESH) ? all.filter((leaf) => leaf.closest(POLYCSS_MESH) === root) : all;
    return {
      root,
      leaves: new Map(own.map((element, id) => [id, { element, strategy: POLYCSS_TAGS[element.localName] }])),
    };
  }
}
