import type { Light } from "../../mesh/pipeline/light.ts";
import type { SurfaceSettings } from "../../mesh/plan-options.ts";
import type { EncodedPlan } from "../worker/jobs.ts";
import type { MeshService } from "../worker/mesh-service.ts";
import { type AtlasImage, openAtlas } from "./atlas-image.ts";

/** A plan that is ready to draw. */
export interface Sheet {
  plan: EncodedPlan;
  /** `null` when it needs none, or the page's policy blocks it. */
  atlas: AtlasImage | null;
}

export interface PlanRequest {
  settings: SurfaceSettings;
  light: Light | null;
}

export interface PieceEvents {
  planned(sheet: Sheet, isFull: boolean): void;
  failed(error: unknown): void;
}

interface Level {
  sheet?: Sheet;
  /** What was last asked for. */
  shape?: string;
  light?: string;
  job?: AbortController;
}

const FULL = Number.POSITIVE_INFINITY;

/** One model that the mesh worker holds, with its plans: the full one, and coarser ones for motion. */
export class Piece {
  /** What the worker knows the model by. */
  readonly id: number;
  /** How long its file took to read. */
  readMs: number | undefined;
  #service: MeshService;
  #events: PieceEvents;
  #levels = new Map<number, Level>();
  #version = 0;

  constructor(service: MeshService, events: PieceEvents) {
    this.#service = service;
    this.#events = events;
    this.id = service.nextId();
  }

  get full(): Sheet | undefined {
    return this.#levels.get(FULL)?.sheet;
  }

  get isPlanning(): boolean {
    return [...this.#levels.values()].some(({ job }) => job);
  }

  /** The worker now holds another model under this id. The old plan shows until the new one is ready. */
  renew(): void {
    this.#version++;
  }

  /**
   * The best plan so far for a budget, while the right one is made. With `keepsLight`, an atlas stays lit as it is,
   * because the light is still moving.
   */
  sheetFor(request: PlanRequest, budget = FULL, keepsLight = false): Sheet | undefined {
    if (this.#version === 0) return undefined;
    const shape = `${this.#version} ${JSON.stringify(request.settings)}`;
    const light = JSON.stringify(request.light, (_, value) => (typeof value === "number" ? +value.toFixed(3) : value));
    for (const [key, level] of this.#levels) if (key !== FULL && level.shape !== shape) this.#drop(key);
    for (const key of new Set([FULL, budget])) {
      const level = this.#levels.get(key) ?? {};
      this.#levels.set(key, level);
      const needsLight = level.light !== light && !keepsLight && !level.job && level.sheet?.plan.atlas;
      if (level.shape === shape && !needsLight) continue;
      Object.assign(level, { shape, light });
      void this.#plan(
        level,
        key === FULL ? request : { ...request, settings: { ...request.settings, budget: key } },
        key === FULL,
      );
    }
    const ready = [...this.#levels].filter(([key, { sheet }]) => sheet && key >= budget);
    return ready.sort(([a], [b]) => a - b)[0]?.[1].sheet;
  }

  dispose(): void {
    for (const key of this.#levels.keys()) this.#drop(key);
    this.#service.run("release", { id: this.id }).catch(() => {});
  }

  #drop(key: number): void {
    const level = this.#levels.get(key);
    level?.job?.abort();
    level?.sheet?.atlas?.release();
    this.#levels.delete(key);
  }

  async #plan(level: Level, request: PlanRequest, isFull: boolean): Promise<void> {
    level.job?.abort();
    const job = new AbortController();
    level.job = job;
    try {
      const plan = await this.#service.run("plan", { id: this.id, ...request }, { signal: job.signal });
      if (this.readMs !== undefined) plan.times = { read: this.readMs, ...plan.times };
      const atlas = plan.atlas && (await openAtlas(plan.atlas.file));
      if (job.signal.aborted) return atlas?.release();
      level.sheet?.atlas?.release();
      level.sheet = { plan, atlas };
      level.job = undefined;
      this.#events.planned(level.sheet, isFull);
    } catch (error) {
      if (job.signal.aborted) return;
      level.job = undefined;
      this.#events.failed(error);
    }
  }
}
