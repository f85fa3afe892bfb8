// What the mesh worker does. Where a page forbids workers, the same jobs run on its own thread in slices.

import { type Checkpoint, createCheckpoint, type WorkOptions } from "../../mesh/checkpoint.ts";
import { readAny } from "../../mesh/formats/read-any.ts";
import { type Decoders, NeedsDecoders, Reading, type ReadOptions } from "../../mesh/formats/reading.ts";
import type { MeshModel, Model, Rig } from "../../mesh/model.ts";
import type { Light } from "../../mesh/pipeline/light.ts";
import { decodeTextures } from "../../mesh/pipeline/mesh-surface.ts";
import type { Pixels, Plan, Surface } from "../../mesh/pipeline/plan.ts";
import { planLight, planSurface, type RectsModel } from "../../mesh/pipeline/plan-model.ts";
import { overBudgetWarning, type SurfaceSettings } from "../../mesh/plan-options.ts";
import { type PartSummary, summarizeParts } from "../../mesh/summarize.ts";
import type { TexturedModel } from "../../mesh/view-plan/batches.ts";
import { fillMotionLod, motionErrorOf } from "../../mesh/view-plan/motion-lod.ts";
import { planView } from "../../mesh/view-plan/plan-view.ts";
import { surfaceModel } from "../../mesh/view-plan/surface-model.ts";
import type { EyeRequest, Instance, ViewPlan, ViewRequest } from "../../mesh/view-plan/view-request.ts";
import { enlarge, meshWithinBudget } from "../../mesh/voxels/mesh-within.ts";
import { encodePng } from "./encode-png.ts";
import { type Held, holding } from "./held.ts";
import { decodeImage } from "./image-codec.ts";
import { paintVoxels, readVoxels } from "./voxel-jobs.ts";

export interface JobContext extends Required<WorkOptions> {
  held: Map<number, Held>;
  sharesThread: boolean;
  decoders: Decoders | undefined;
  /** Like `pause`, but lets the jobs that are running finish first. */
  idle(): Promise<void>;
  /** Calls the function that the job was started with, on the page's thread, and gives its answer. */
  ask<Answer>(question: unknown): Promise<Answer>;
}

export interface EncodedAtlas {
  width: number;
  height: number;
  file: Blob;
}

export interface HeldInstance extends Instance {
  id: number;
}

export interface EncodedPlan extends Omit<Plan, "atlas"> {
  atlas: EncodedAtlas | null;
}

const MAX_SURFACES = 6;

function hold({ id, model }: { id: number; model: Model | RectsModel }, { held, signal }: JobContext): void {
  signal.throwIfAborted();
  held.set(id, holding(model));
}

export interface FileFacts {
  rig?: Rig;
  up: Model["up"];
  parts?: PartSummary[];
  milliseconds: number;
}

function adopt({ id, model }: { id: number; model: Model }, context: JobContext): Omit<FileFacts, "milliseconds"> {
  hold({ id, model }, context);
  return { up: model.up, rig: model.kind === "mesh" ? model.rig : undefined, parts: summarizeParts(model) };
}

/** Gives `null` for a compressed file where there are no decoders. */
async function read(
  {
    id,
    bytes,
    name,
    ...options
  }: { id: number; bytes: Uint8Array; name: string } & Pick<ReadOptions, "mtl" | "highlights">,
  context: JobContext,
): Promise<FileFacts | null> {
  const start = performance.now();
  const reading = new Reading(
    name,
    { ...context, ...options, fetchFile: (path) => context.ask(path) },
    context.decoders,
  );
  try {
    return { ...adopt({ id, model: await readAny(bytes, reading) }, context), milliseconds: performance.now() - start };
  } catch (error) {
    if (error instanceof NeedsDecoders) return null;
    throw error;
  }
}

function heldUnder(id: number, { held }: JobContext): Held {
  const found = held.get(id);
  if (!found) throw new Error("The model has been released.");
  return found;
}

function decoderOf({ images }: Held): typeof decodeImage {
  return (image) => {
    const pixels = images.get(image) ?? decodeImage(image);
    images.set(image, pixels);
    return pixels;
  };
}

async function surfaceOf(held: Held, settings: SurfaceSettings, context: JobContext): Promise<Surface> {
  const { model, surfaces, voxelLods } = held;
  const key = JSON.stringify(settings);
  const known = surfaces.get(key);
  if (known) return known;
  const surface = await planSurface(model, { ...settings, ...context, decodeImage: decoderOf(held) }, voxelLods);
  if (surfaces.size >= MAX_SURFACES) surfaces.clear();
  surfaces.set(key, surface);
  return surface;
}

async function encodeAtlas(atlas: Pixels, checkpoint: Checkpoint): Promise<EncodedAtlas> {
  return { width: atlas.width, height: atlas.height, file: await encodePng(atlas, checkpoint) };
}

async function plan(
  { id, settings, light }: { id: number; settings: SurfaceSettings; light: Light | null },
  context: JobContext,
): Promise<EncodedPlan> {
  const surface = await surfaceOf(heldUnder(id, context), settings, context);
  const { atlas, ...rest } = await planLight(surface, { ...context, light });
  return { ...rest, atlas: atlas && (await encodeAtlas(atlas, createCheckpoint(context))) };
}

async function withTextures(model: MeshModel, held: Held): Promise<TexturedModel> {
  const warnings = [...model.warnings];
  const textures = await decodeTextures(model, { decodeImage: decoderOf(held) }, warnings);
  return { model: { ...model, warnings }, textures };
}

async function texturedOf({ id, settings }: HeldInstance, context: JobContext): Promise<TexturedModel> {
  const held = heldUnder(id, context);
  const { model } = held;
  const once = (source: object, make: () => Promise<TexturedModel>): Promise<TexturedModel> => {
    const textured = held.textured.get(source) ?? make();
    held.textured.set(source, textured);
    return textured;
  };
  // What is kept for other jobs must outlast this one's cancelling.
  const checkpoint = createCheckpoint({ pause: context.pause });
  if (model.kind === "mesh") return once(model, () => withTextures(model, held));
  if (model.kind === "rects") return once(model, () => surfaceModel(model.rects, [], checkpoint));
  const { rects, factor, faces } = await meshWithinBudget(model.grid, { ...settings, ...context }, held.voxelLods);
  const warnings = [...model.warnings, ...(factor > 1 ? overBudgetWarning(settings) : [])];
  return once(rects, async () => ({
    ...(await surfaceModel(enlarge(rects, factor), warnings, checkpoint)),
    triangles: faces * 2,
  }));
}

/** The first call begins to make it, in the time between jobs, so that it is ready when the model moves. */
function motionLodOf(instance: HeldInstance, eye: EyeRequest, context: JobContext): TexturedModel["lod"] {
  const held = heldUnder(instance.id, context);
  const { model, motionLods } = held;
  // Simplifying a part cannot pause, which only a worker can afford.
  if (model.kind !== "mesh" || context.sharesThread) return undefined;
  const error = motionErrorOf(model, instance, eye);
  if (!error || !Number.isFinite(error)) return undefined;
  // A finer one will do, and saves making another each time that the size crosses a step.
  const known = [error, error / 2].find((each) => motionLods.has(each));
  if (known) return motionLods.get(known);
  const lod: TexturedModel["lod"] = [];
  motionLods.set(error, lod);
  const pause = async (): Promise<void> => {
    await context.idle();
    if (context.held.get(instance.id) !== held) throw new Error("The model has been released.");
  };
  pause()
    .then(() => fillMotionLod(lod, model, error, createCheckpoint({ pause })))
    .catch(() => {});
  return lod;
}

async function view(request: ViewRequest<HeldInstance>, context: JobContext): Promise<ViewPlan<EncodedAtlas>> {
  const instances = await Promise.all(
    request.instances.map(async (each) => {
      const textured = await texturedOf(each, context);
      const lod = request.quality === "draft" ? undefined : motionLodOf(each, request.eyes[0], context);
      return { ...each, ...textured, lod: request.quality === "moving" ? lod : undefined };
    }),
  );
  return planView({ ...request, instances }, encodeAtlas, context);
}

/** Gives the model up. */
function take({ id }: { id: number }, context: JobContext): Held["model"] {
  const { model } = heldUnder(id, context);
  context.held.delete(id);
  return model;
}

function release({ id }: { id: number }, { held }: JobContext): void {
  held.delete(id);
}

export const jobs = { hold, adopt, read, plan, view, take, release, readVoxels, paintVoxels };
export type Jobs = typeof jobs;
