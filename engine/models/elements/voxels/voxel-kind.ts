import { Cleanup } from "../../../core/undo.ts";
import type { VoxelGrid } from "../../../mesh/model.ts";
import { causeOf } from "../../../mesh/model-error.ts";
import { createGrid } from "../../../mesh/voxels/grid.ts";
import type { Behavior, Kind } from "../../scene/kind.ts";
import type { Mesh } from "../../scene/mesh.ts";
import { readLight } from "./light-attributes.ts";
import { requestVoxels } from "./voxel-bridge.ts";
import { fetchGrid } from "./voxel-files.ts";
import { VoxelMesher } from "./voxel-mesher.ts";
import { gridOf, storeOf, type VoxelStore } from "./voxel-store.ts";

/** What is owed at the end of this task's changes, in rising order. A load is a rebuild that the page is told of. */
const [NOTHING, UPDATE, REBUILD, LOAD] = [0, 1, 2, 3];

class VoxelBehavior implements Behavior {
  #store: VoxelStore;
  #mesher: VoxelMesher;
  #cleanup = new Cleanup();
  #owed = NOTHING;
  /** The markup whose file is on its way, or has failed. */
  #fetching: string | undefined;
  #settings: string | undefined;

  constructor(private readonly mesh: Mesh) {
    const store = storeOf(mesh.element);
    this.#store = store;
    this.#mesher = new VoxelMesher(mesh, store);
    this.#cleanup.add(
      () => this.#mesher.cancel(),
      store.edited.on((cell) => {
        this.#mesher.note(cell);
        if (mesh.loading.state === "error") this.#takeOver();
        else this.#owe(UPDATE);
      }),
      store.replaced.on(() => this.#takeOver()),
    );
    if (!("serialize" in mesh.element))
      this.#cleanup.add(requestVoxels(mesh.element, store, (error) => mesh.loading.fail(error)));
  }

  update(): void {
    const { mesh } = this;
    const store = this.#store;
    const { budget, resolution } = mesh.planRequest.settings;
    const settings = JSON.stringify([readLight(mesh.attributes), budget, resolution]);
    const isFirst = this.#settings === undefined;
    if (settings !== this.#settings) this.#owe(isFirst ? LOAD : REBUILD);
    this.#settings = settings;

    const markup = this.#markup;
    if (isFirst && store.isScripted) store.markup ??= markup;
    if (markup === (this.#fetching ?? store.markup)) return;
    const src = mesh.attributes.text("src");
    if (!src) return this.#readAttribute();
    this.#fetching = markup;
    this.#mesher.cancel();
    void mesh.loading.start(async (signal, progress) => {
      const grid = await fetchGrid(mesh, src, signal, progress);
      signal.throwIfAborted();
      store.replace(grid, "file");
    });
  }

  advance(): boolean {
    this.#mesher.retire();
    if (this.#owed === NOTHING) this.#pay();
    return false;
  }

  readonly dispose = this.#cleanup.run;

  get #markup(): string | undefined {
    return this.mesh.attributes.text("src") ?? this.mesh.attributes.text("voxels");
  }

  #readAttribute(): void {
    const { attributes } = this.mesh;
    let grid: VoxelGrid = createGrid();
    try {
      grid = gridOf(JSON.parse(attributes.text("voxels") ?? "[]"));
    } catch (error) {
      attributes.reject("voxels", `a JSON array of {"x", "y", "z", "color"} (${causeOf(error)})`);
    }
    this.#store.replace(grid, "attribute");
  }

  /** Whatever was given last wins, so a file that is still on its way, or has failed, is dropped. */
  #takeOver(): void {
    this.#store.markup = this.#markup;
    this.#fetching = undefined;
    this.#owe(LOAD);
  }

  #owe(work: number): void {
    if (work > UPDATE) this.#mesher.cancel();
    if (this.#owed === NOTHING) queueMicrotask(() => this.#pay());
    this.#owed = Math.max(this.#owed, work);
  }

  #pay(): void {
    const { mesh } = this;
    const owed = this.#owed;
    this.#owed = NOTHING;
    if (this.#cleanup.done || this.#fetching !== undefined) return;
    if (owed <= UPDATE && this.#mesher.update()) return;
    const rebuild = () => this.#mesher.rebuild(readLight(mesh.attributes));
    if (owed === LOAD || mesh.loading.state !== "ready") void mesh.loading.start(rebuild);
    else rebuild().catch((error: unknown) => mesh.loading.fail(error));
  }
}

/** `<poly-voxels>`. */
export const voxels: Kind = { draws: (mesh) => new VoxelBehavior(mesh) };
