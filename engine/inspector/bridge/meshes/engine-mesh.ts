import { vertexAt } from "../../../math/index.ts";
import { type Polygon, toByte } from "../../../mesh/index.ts";
import type { EncodedPlan, InspectedMesh } from "../../../models/index.ts";
import { type LeafDetails, type LeafRow, type Overrides, STRATEGIES } from "../../protocol/meshes.ts";
import { shorten } from "../shorten.ts";
import { hexOfBytes, matrixOf } from "./leaf-style.ts";
import type { LeafView, MeshView } from "./mesh-view.ts";
import { sliceOfAtlas } from "./slice-picture.ts";

interface EngineLeaf extends LeafView {
  plan: EncodedPlan;
  polygon: Polygon;
}

/** A live polygon with two sides has two leaves. The second one's id is this much higher. */
const SECOND_SIDE = 1e7;
const LISTED_SOURCES = 48;
const NO_OVERRIDES: Overrides = { disabled: [], mode: null, budget: null };

function colorOf({ color: [red, green, blue, alpha] }: Polygon): string {
  return hexOfBytes([toByte(red), toByte(green), toByte(blue), Math.round(alpha * 255)]);
}

function materialOf({ plan, polygon }: EngineLeaf): string {
  return shorten(plan.finishes[polygon.finish]?.name ?? "", 80);
}

function sumTimes(plans: EncodedPlan[]): { name: string; ms: number }[] {
  const totals = new Map<string, number>();
  for (const [name, ms] of plans.flatMap(({ times }) => Object.entries(times)))
    totals.set(name, (totals.get(name) ?? 0) + ms);
  return [...totals].map(([name, ms]) => ({ name, ms }));
}

/** A mesh that the engine draws. A leaf's id is its polygon's index, counted on through the mesh's pieces. */
export class EngineMesh implements MeshView {
  readonly element: Element;
  #mesh: InspectedMesh;
  #drawing: unknown[] = [];
  #revision = 0;
  #places: Map<number, EngineLeaf>[] = [];
  #isOverridden = false;

  constructor(mesh: InspectedMesh) {
    this.element = mesh.element;
    this.#mesh = mesh;
  }

  /** `display` is whatever the mesh is shown in. A new one counts its revisions afresh. */
  update(mesh: InspectedMesh, display: unknown): void {
    const drawing = [display, mesh.revision, mesh.leafCount, mesh.plans[0]];
    this.#mesh = mesh;
    if (drawing.every((part, index) => part === this.#drawing[index])) return;
    this.#drawing = drawing;
    this.#places = [];
    this.#revision++;
  }

  leaves(place: number): ReadonlyMap<number, EngineLeaf> {
    this.#places[place] ??= this.#collect(place);
    return this.#places[place];
  }

  describe(): ReturnType<MeshView["describe"]> {
    const { name, status, mode, reason, plans, overrides } = this.#mesh;
    const sum = (amountOf: (plan: EncodedPlan) => number): number =>
      plans.reduce((total, plan) => total + amountOf(plan), 0);
    const pipeline = {
      triangles: Math.round(sum((plan) => plan.triangles)),
      polygons: sum((plan) => plan.polygons.length),
      atlasPages: sum(({ atlas }) => (atlas ? 1 : 0)),
      atlasBytes: sum(({ atlas }) => (atlas ? atlas.width * atlas.height * 4 : 0)),
      stages: sumTimes(plans),
      overrides,
    };
    const fileName = name.startsWith("data:") ? name.split(",")[0] : name.split(/[?#]/)[0].split("/").at(-1);
    const isAddress = this.element.hasAttribute("src");
    return { name: (isAddress && fileName) || name, status, mode, reason, pipeline, revision: String(this.#revision) };
  }

  rows(): LeafRow[] {
    const rows = [...this.leaves(0)].map(([id, leaf]) => ({
      id,
      polygon: id % SECOND_SIDE,
      strategy: leaf.strategy,
      color: colorOf(leaf.polygon),
      material: materialOf(leaf),
    }));
    return rows.sort((a, b) => a.polygon - b.polygon);
  }

  async details(id: number): Promise<LeafDetails | null> {
    const leaf = this.leaves(0).get(id);
    if (!leaf) return null;
    const { plan, polygon } = leaf;
    const { strategy, normal, area, sources, slice } = polygon;
    const refusals: Partial<Record<string, string>> = polygon.refusals;
    return {
      polygon: id % SECOND_SIDE,
      strategy,
      refusals: STRATEGIES.flatMap((name) => (refusals[name] ? { strategy: name, reason: refusals[name] } : [])),
      vertices: polygon.outline.map((vertex) => vertexAt(plan.vertices, vertex)),
      normal,
      area,
      color: colorOf(polygon),
      material: materialOf(leaf),
      matrix: matrixOf(leaf.element),
      sources: { first: sources.slice(0, LISTED_SOURCES), count: sources.length },
      slice: slice && plan.atlas ? await sliceOfAtlas(plan.atlas.file, slice) : null,
    };
  }

  override(overrides: Overrides): void {
    this.#isOverridden = true;
    this.#mesh.override(overrides);
  }

  release(): void {
    if (this.#isOverridden) this.#mesh.override(NO_OVERRIDES);
  }

  #collect(place: number): Map<number, EngineLeaf> {
    const { plans } = this.#mesh;
    const starts = [0];
    for (const plan of plans) starts.push((starts.at(-1) as number) + plan.polygons.length);
    const leaves = new Map<number, EngineLeaf>();
    for (const { element, plan, polygon: index } of this.#mesh.leaves(place)) {
      // The mesh may have been planned again since the last update.
      const polygon = plans[plan]?.polygons[index];
      const id = starts[plan] + index;
      if (polygon)
        leaves.set(leaves.has(id) ? id + SECOND_SIDE : id, {
          element,
          plan: plans[plan],
          polygon,
          strategy: polygon.strategy,
        });
    }
    return leaves;
  }
}
