import type { Undo } from "../../core/undo.ts";
import type { Light } from "../../mesh/pipeline/light.ts";
import type { SurfaceSettings } from "../../mesh/plan-options.ts";
import { type PartSummary, type Summary, summarize } from "../../mesh/summarize.ts";
import type { EncodedPlan } from "../worker/jobs.ts";
import { openAtlas } from "./atlas-image.ts";
import type { LoadedPlan, SceneEnvironment } from "./environment.ts";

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
  releasePlan?: Undo;
  /** What was last asked for. */
  shape?: string;
  light?: string;
  cancelJob?: Undo;
}

const FULL = Number.POSITIVE_INFINITY;

/** One model that the mesh worker holds, with its plans for all sides: the full one, and coarser ones for live leaves. */
export class Submesh {
  /** What the worker may hold a model of its own under. */
  readonly id: number;
  /** What the worker knows its model by now. Copies of a file share one. */
  modelId: number;
  /** How long its file took to read. */
  readMs: number | undefined;
  #lods = new Map<number, Lod>();
  #version = 0;
  #parts: PartSummary[] | undefined;
  #summary: { key: string; value: Summary } | undefined;

  constructor(
    private readonly env: SceneEnvironment,
    private readonly events: SubmeshEvents,
  ) {
    this.id = this.modelId = env.service.nextId();
  }

  get full(): LoadedPlan | undefined {
    return this.#lods.get(FULL)?.plan;
  }

  get isPlanning(): boolean {
    return [...this.#lods.values()].some(({ cancelJob }) => cancelJob);
  }

  /** Differs for every model that the worker has held. */
  get modelKey(): string {
    return `${this.modelId}.${this.#version}`;
  }

  /** The worker now holds another model for it. The old plan shows until the new one is ready. */
  renew(parts?: PartSummary[], modelId = this.id): void {
    this.#version++;
    this.modelId = modelId;
    this.#parts = parts;
    this.#summary = undefined;
  }

  /** Nothing is known of most voxels until they are planned. */
  summary(settings: SurfaceSettings): Summary | undefined {
    if (!this.#parts) return undefined;
    const key = JSON.stringify([settings.includeObjects, settings.excludeObjects]);
    if (this.#summary?.key !== key) this.#summary = { key, value: summarize(this.#parts, settings) };
    return this.#summary.value;
  }

  /**
   * The best plan so far for a budget, while the right one is made. With `keepsLight`, an atlas stays lit as it is,
   * because the light is still moving.
   */
  planFor(request: PlanRequest, budget = FULL, keepsLight = false): LoadedPlan | undefined {
    if (this.#version === 0) return undefined;
    const shape = `${this.modelKey} ${JSON.stringify(request.settings)}`;
    const light = JSON.stringify(request.light, (_, value) => (typeof value === "number" ? +value.toFixed(3) : value));
    for (const [key, lod] of this.#lods) if (key !== FULL && lod.shape !== shape) this.#drop(key);
    for (const key of new Set([FULL, budget])) {
      const lod = this.#lods.get(key) ?? {};
      this.#lods.set(key, lod);
      const needsLight = lod.light !== light && !keepsLight && !lod.cancelJob && lod.plan?.atlas;
      if (lod.shape === shape && !needsLight) continue;
      Object.assign(lod, { shape, light });
      void this.#plan(
        lod,
        key === FULL ? request : { ...request, settings: { ...request.settings, budget: key } },
        key,
      );
    }
    const ready = [...this.#lods].filter(([key, { plan }]) => plan && key >= budget);
    return ready.sort(([a], [b]) => a - b)[0]?.[1].plan;
  }

  dispose(): void {
    for (const key of this.#lods.keys()) this.#drop(key);
    this.env.service.release(this.id);
  }

  #drop(key: number): void {
    const lod = this.#lods.get(key);
    this.#lods.delete(key);
    lod?.cancelJob?.();
    lod?.releasePlan?.();
  }

  async #load(request: PlanRequest, signal: AbortSignal) {
    const plan: EncodedPlan = await this.env.service.run("plan", { id: this.modelId, ...request }, { signal });
    if (this.readMs !== undefined) plan.times = { read: this.readMs, ...plan.times };
    const atlas = plan.atlas && (await openAtlas(plan.atlas.file));
    return { plan: { ...plan, atlasUrl: atlas?.url }, release: () => atlas?.release() };
  }

  async #plan(lod: Lod, request: PlanRequest, budget: number): Promise<void> {
    lod.cancelJob?.();
    const { result, release } = this.env.plans.use(`${lod.shape} ${lod.light} ${budget}`, (signal) =>
      this.#load(request, signal),
    );
    lod.cancelJob = release;
    const isWanted = (): boolean => this.#lods.get(budget)?.cancelJob === release;
    try {
      const { plan } = await result;
      if (!isWanted()) return;
      lod.releasePlan?.();
      // Its own object, because a projector takes two bodies with one plan to be the same.
      Object.assign(lod, { plan: { ...plan }, releasePlan: release, cancelJob: undefined });
      this.events.planned(plan, budget === FULL);
    } catch (error) {
      if (!isWanted()) return;
      lod.cancelJob = undefined;
      this.events.failed(error);
    }
  }
}
