import type { Light } from "../../mesh/pipeline/light.ts";
import type { SurfaceSettings } from "../../mesh/plan-options.ts";
import type { EncodedPlan } from "../worker/jobs.ts";
import type { MeshService } from "../worker/mesh-service.ts";
import { type AtlasImage, openAtlas } from "./atlas-image.ts";

/** A plan that is ready to draw. */
export interface LoadedPlan extends EncodedPlan {
  /** Absent when it needs no atlas, or the page's policy blocks it. */
  atlasUrl?: string;
}

export interface PlanRequest {
  settings: SurfaceSettings;
  light: Light | null;
}

export interface SubmeshEvents {
  planned(plan: LoadedPlan, isFull: boolean): void;
  failed(error: unknown): void;
}

/** A level of detail (LOD). */
interface Lod {
  plan?: LoadedPlan;
  atlas?: AtlasImage | null;
  /** What was last asked for. */
  shape?: string;
  light?: string;
  job?: AbortController;
}

const FULL = Number.POSITIVE_INFINITY;

/** One model that the mesh worker holds, with its plans: the full one, and coarser ones for motion. */
export class Submesh {
  /** What the worker knows the model by. */
  readonly id: number;
  /** How long its file took to read. */
  readMs: number | undefined;
  #service: MeshService;
  #events: SubmeshEvents;
  #lods = new Map<number, Lod>();
  #version = 0;

  constructor(service: MeshService, events: SubmeshEvents) {
    this.#service = service;
    this.#events = events;
    this.id = service.nextId();
  }

  get full(): LoadedPlan | undefined {
    return this.#lods.get(FULL)?.plan;
  }

  get isPlanning(): boolean {
    return [...this.#lods.values()].some(({ job }) => job);
  }

  /** The worker now holds another model under this id. The old plan shows until the new one is ready. */
  renew(): void {
    this.#version++;
  }

  /**
   * The best plan so far for a budget, while the right one is made. With `keepsLight`, an atlas stays lit as it is,
   * because the light is still moving.
   */
  planFor(request: PlanRequest, budget = FULL, keepsLight = false): LoadedPlan | undefined {
    if (this.#version === 0) return undefined;
    const shape = `${this.#version} ${JSON.stringify(request.settings)}`;
    const light = JSON.stringify(request.light, (_, value) => (typeof value === "number" ? +value.toFixed(3) : value));
    for (const [key, lod] of this.#lods) if (key !== FULL && lod.shape !== shape) this.#drop(key);
    for (const key of new Set([FULL, budget])) {
      const lod = this.#lods.get(key) ?? {};
      this.#lods.set(key, lod);
      const needsLight = lod.light !== light && !keepsLight && !lod.job && lod.plan?.atlas;
      if (lod.shape === shape && !needsLight) continue;
      Object.assign(lod, { shape, light });
      void this.#plan(
        lod,
        key === FULL ? request : { ...request, settings: { ...request.settings, budget: key } },
        key === FULL,
      );
    }
    const ready = [...this.#lods].filter(([key, { plan }]) => plan && key >= budget);
    return ready.sort(([a], [b]) => a - b)[0]?.[1].plan;
  }

  dispose(): void {
    for (const key of this.#lods.keys()) this.#drop(key);
    this.#service.run("release", { id: this.id }).catch(() => {});
  }

  #drop(key: number): void {
    const lod = this.#lods.get(key);
    lod?.job?.abort();
    lod?.atlas?.release();
    this.#lods.delete(key);
  }

  async #plan(lod: Lod, request: PlanRequest, isFull: boolean): Promise<void> {
    lod.job?.abort();
    const job = new AbortController();
    lod.job = job;
    try {
      const plan = await this.#service.run("plan", { id: this.id, ...request }, { signal: job.signal });
      if (this.readMs !== undefined) plan.times = { read: this.readMs, ...plan.times };
      const atlas = plan.atlas && (await openAtlas(plan.atlas.file));
      if (job.signal.aborted) return atlas?.release();
      lod.atlas?.release();
      lod.atlas = atlas;
      lod.plan = { ...plan, atlasUrl: atlas?.url };
      lod.job = undefined;
      this.#events.planned(lod.plan, isFull);
    } catch (error) {
      if (job.signal.aborted) return;
      lod.job = undefined;
      this.#events.failed(error);
    }
  }
}
