import { describeElement } from "../../../core/problems.ts";
import type { Vec3 } from "../../../math/vector.ts";
import { createCheckpoint } from "../../../mesh/checkpoint.ts";
import type { VoxelGrid, VoxelRect } from "../../../mesh/model.ts";
import { causeOf } from "../../../mesh/model-error.ts";
import { copyGrid, getCell } from "../../../mesh/voxels/grid.ts";
import type { TraceOptions } from "../../../mesh/voxels/light/trace-light.ts";
import { voxelBudgetOf } from "../../../mesh/voxels/mesh-within.ts";
import { VoxelSlabs } from "../../../mesh/voxels/voxel-slabs.ts";
import { emit } from "../../scene/loading.ts";
import type { Mesh } from "../../scene/mesh.ts";
import { nextTask } from "../../worker/next-task.ts";
import { VoxelTextures } from "./voxel-files.ts";
import type { VoxelStore } from "./voxel-store.ts";

const WHOLE = "whole";
/** More edits than this at once cost more than starting afresh. */
const MAX_EDITS = 4096;

/**
 * Keeps a mesh's submeshes in step with a store. Voxels from script are drawn in slabs, so that an edit plans only a few.
 * An untouched file, a scene over its polygon budget and traced light are one submesh, which the worker meshes.
 */
export class VoxelMesher {
  /** Undefined while there is nothing that an edit could update in place. */
  #slabs: VoxelSlabs | undefined;
  #work: AbortController | undefined;
  #isBuilding = false;
  #edits: Vec3[] = [];
  #textures: VoxelTextures;
  /** Submeshes that show until those that replace them are planned. */
  #retiring = new Set<string>();

  constructor(
    private readonly mesh: Mesh,
    private readonly store: VoxelStore,
  ) {
    this.#textures = new VoxelTextures(mesh);
  }

  /** Resolves once there is something to plan, or when it is cancelled. Tracing goes on after that. */
  async rebuild(light: TraceOptions | undefined): Promise<void> {
    this.cancel();
    const work = new AbortController();
    this.#work = work;
    this.#isBuilding = true;
    try {
      // A copy, so that a script which never stops editing cannot keep the work from ending.
      await this.#build(copyGrid(this.store.world.grid), light, work.signal);
    } catch (error) {
      if (!work.signal.aborted) throw error;
    } finally {
      if (this.#work === work) this.#isBuilding = false;
    }
  }

  note(cell: Vec3): void {
    if (this.#edits.length <= MAX_EDITS) this.#edits.push(cell);
  }

  /** Draws the edits noted so far, once the earlier ones show. Says false when only a rebuild can. */
  update(): boolean {
    if (this.#edits.length === 0 || this.#isBuilding || this.mesh.isPlanning) return true;
    const slabs = this.#slabs;
    if (!slabs || this.#edits.length > MAX_EDITS) return false;
    const { grid } = this.store.world;
    for (const cell of this.#edits.splice(0)) {
      const value = getCell(grid, ...cell);
      if (this.#textures.lacks(grid.palette[value - 1]?.texture)) return false;
      slabs.set(...cell, value);
    }
    const changed = slabs.update();
    if (slabs.count <= this.#budget) this.#setSubmeshes(changed);
    return slabs.count <= this.#budget;
  }

  /** To be called before each frame is drawn. */
  retire(): void {
    if (this.#retiring.size === 0) return;
    if ([...this.mesh.submeshes].some(([key, submesh]) => !this.#retiring.has(key) && !submesh.full)) return;
    for (const key of this.#retiring) this.mesh.removeSubmesh(key);
    this.#retiring.clear();
  }

  cancel(): void {
    this.#work?.abort();
    this.#slabs = undefined;
    this.#edits = [];
  }

  async #build(grid: VoxelGrid, light: TraceOptions | undefined, signal: AbortSignal): Promise<void> {
    const isFile = this.store.isFile;
    await this.#textures.load(grid, signal);
    signal.throwIfAborted();
    if (!light && !isFile && (await this.#drawSlabs(grid, signal))) return;
    if (light || this.#textures.decoded.size > 0) await this.#drawPainted(grid, light, signal);
    else this.mesh.setSubmesh(WHOLE, { kind: "voxels", format: "generated", up: "z", warnings: [], grid });
    signal.throwIfAborted();
    this.#retireAllBut(new Set([WHOLE]));
  }

  get #budget(): number {
    return voxelBudgetOf(this.mesh.planRequest.settings);
  }

  get #surfaceOptions() {
    return { name: describeElement(this.mesh.element), textures: this.#textures.decoded };
  }

  async #drawSlabs(grid: VoxelGrid, signal: AbortSignal): Promise<boolean> {
    const slabs = new VoxelSlabs(grid, this.#surfaceOptions);
    const submeshes = await slabs.build(createCheckpoint({ signal, pause: nextTask }), this.#budget);
    signal.throwIfAborted();
    if (!submeshes) return false;
    this.#slabs = slabs;
    this.#retireAllBut(submeshes);
    this.#setSubmeshes(submeshes);
    return true;
  }

  #setSubmeshes(submeshes: Map<string, VoxelRect[]>): void {
    for (const [key, rects] of submeshes) {
      this.#retiring.delete(key);
      this.mesh.setSubmesh(key, { kind: "rects", rects });
    }
  }

  #retireAllBut(kept: { has(key: string): boolean }): void {
    this.#retiring = new Set([...this.mesh.submeshes.keys()].filter((key) => !kept.has(key)));
    this.mesh.scene.changed();
  }

  #drawPainted(grid: VoxelGrid, light: TraceOptions | undefined, signal: AbortSignal): Promise<void> {
    const { mesh } = this;
    const showsUnlit = mesh.plans.length === 0;
    this.#retiring.delete(WHOLE);
    const submesh = mesh.submesh(WHOLE);
    const request = { ...this.#surfaceOptions, id: submesh.id, grid, settings: mesh.planRequest.settings };
    const { service, problems } = mesh.scene.env;
    return new Promise((shown, failed) => {
      const answer = (progress: number): void => {
        if (signal.aborted) return;
        submesh.renew();
        submesh.planFor(mesh.planRequest);
        shown();
        if (progress > 0) emit(mesh.element, "cssvr:trace", { progress });
      };
      const paint = (options: object) =>
        service.run("paintVoxels", { ...request, showsUnlit, ...options }, { signal, answer });
      paint({ light })
        .catch(async (error: unknown) => {
          if (signal.aborted || !light) throw error;
          await paint({});
          problems.report({
            code: "trace-failed",
            place: request.name,
            cause: `${causeOf(error)}.`,
            advice: "It is drawn without traced light.",
          });
        })
        .catch(failed);
    });
  }
}
