// What the mesh worker does. Where a page forbids workers, the same jobs run on its own thread in slices.
import type { WorkOptions } from "../../mesh/checkpoint.ts";
import { readModel } from "../../mesh/formats/read-model.ts";
import type { Model, Rig } from "../../mesh/model.ts";
import type { Light } from "../../mesh/pipeline/light.ts";
import type { Plan } from "../../mesh/pipeline/plan.ts";
import { planLight, planSurface, type RectsModel } from "../../mesh/pipeline/plan-model.ts";
import { loadSimplifier } from "../../mesh/pipeline/simplify.ts";
import type { SurfaceSettings } from "../../mesh/plan-options.ts";
import { type Held, holding } from "./held.ts";
import { decodeImage, encodeBitmap } from "./image-codec.ts";
import { paintVoxels, readVoxels } from "./voxel-jobs.ts";

export interface JobContext extends Required<WorkOptions> {
  held: Map<number, Held>;
  sharesThread: boolean;
  /** Calls the function that the job was started with, on the page's thread, and gives its answer. */
  ask<Answer>(question: unknown): Promise<Answer>;
}

export interface EncodedPlan extends Omit<Plan, "atlas"> {
  atlas: { width: number; height: number; file: Blob } | null;
}

const MAX_SURFACES = 6;

function hold({ id, model }: { id: number; model: Model | RectsModel }, { held, signal }: JobContext): void {
  signal.throwIfAborted();
  held.set(id, holding(model));
}

async function read(
  { id, bytes, name, mtl }: { id: number; bytes: Uint8Array; name: string; mtl?: string },
  context: JobContext,
): Promise<{ rig?: Rig; up: Model["up"]; milliseconds: number }> {
  const start = performance.now();
  // Planning a mesh will want it, and reading often waits for side files.
  if (!/\.vox$/i.test(name)) loadSimplifier().catch(() => {});
  const model = await readModel(bytes, name, { ...context, mtl, fetchFile: (path) => context.ask(path) });
  hold({ id, model }, context);
  return { rig: model.kind === "mesh" ? model.rig : undefined, up: model.up, milliseconds: performance.now() - start };
}

async function plan(
  { id, settings, light }: { id: number; settings: SurfaceSettings; light: Light | null },
  context: JobContext,
): Promise<EncodedPlan> {
  const held = context.held.get(id);
  if (!held) throw new Error("The model has been released.");
  const { model, surfaces, images, voxelLods } = held;
  const decodeOnce: typeof decodeImage = (image) => {
    const pixels = images.get(image) ?? decodeImage(image);
    images.set(image, pixels);
    return pixels;
  };
  const key = JSON.stringify(settings);
  const surface =
    surfaces.get(key) ?? (await planSurface(model, { ...settings, ...context, decodeImage: decodeOnce }, voxelLods));
  if (surfaces.size >= MAX_SURFACES) surfaces.clear();
  surfaces.set(key, surface);
  const { atlas, ...rest } = await planLight(surface, { ...context, light });
  return { ...rest, atlas: atlas && { width: atlas.width, height: atlas.height, file: encodeBitmap(atlas) } };
}

function copy({ id }: { id: number }, { held }: JobContext): Held["model"] | undefined {
  return held.get(id)?.model;
}

function release({ id }: { id: number }, { held }: JobContext): void {
  held.delete(id);
}

export const jobs = { hold, read, plan, copy, release, readVoxels, paintVoxels };
export type Jobs = typeof jobs;
