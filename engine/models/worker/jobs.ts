// What the mesh worker does. Where a page forbids workers, the same jobs run on its own thread in slices.
import type { WorkOptions } from "../../mesh/checkpoint.ts";
import { readModel } from "../../mesh/formats/read-model.ts";
import type { ReadOptions } from "../../mesh/formats/reading.ts";
import type { MeshModel, Model, Rig } from "../../mesh/model.ts";
import type { Light } from "../../mesh/pipeline/light.ts";
import { decodeTextures } from "../../mesh/pipeline/mesh-surface.ts";
import type { Pixels, Plan, Surface } from "../../mesh/pipeline/plan.ts";
import { planLight, planSurface, type RectsModel } from "../../mesh/pipeline/plan-model.ts";
import type { SurfaceSettings } from "../../mesh/plan-options.ts";
import { type PartSummary, summarizeParts } from "../../mesh/summarize.ts";
import type { TexturedModel } from "../../mesh/view-plan/batches.ts";
import { planView } from "../../mesh/view-plan/plan-view.ts";
import { surfaceModel } from "../../mesh/view-plan/surface-model.ts";
import type { Instance, ViewPlan, ViewRequest } from "../../mesh/view-plan/view-request.ts";
import { type Held, holding } from "./held.ts";
import { decodeImage, encodeBitmap } from "./image-codec.ts";
import { paintVoxels, readVoxels } from "./voxel-jobs.ts";

export interface JobContext extends Required<WorkOptions> {
  held: Map<number, Held>;
  sharesThread: boolean;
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
  /** Absent for voxels. */
  parts?: PartSummary[];
  milliseconds: number;
}

async function read(
  {
    id,
    bytes,
    name,
    ...options
  }: { id: number; bytes: Uint8Array; name: string } & Pick<ReadOptions, "mtl" | "highlights">,
  context: JobContext,
): Promise<FileFacts> {
  const start = performance.now();
  const model = await readModel(bytes, name, { ...context, ...options, fetchFile: (path) => context.ask(path) });
  hold({ id, model }, context);
  const facts = model.kind === "mesh" && { rig: model.rig, parts: summarizeParts(model) };
  return { ...facts, up: model.up, milliseconds: performance.now() - start };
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

function encodeAtlas(atlas: Pixels): EncodedAtlas {
  return { width: atlas.width, height: atlas.height, file: encodeBitmap(atlas) };
}

async function plan(
  { id, settings, light }: { id: number; settings: SurfaceSettings; light: Light | null },
  context: JobContext,
): Promise<EncodedPlan> {
  const surface = await surfaceOf(heldUnder(id, context), settings, context);
  const { atlas, ...rest } = await planLight(surface, { ...context, light });
  return { ...rest, atlas: atlas && encodeAtlas(atlas) };
}

async function withTextures(model: MeshModel, held: Held): Promise<TexturedModel> {
  const warnings = [...model.warnings];
  const textures = await decodeTextures(model, { decodeImage: decoderOf(held) }, warnings);
  return { model: { ...model, warnings }, textures };
}

async function texturedOf({ id, settings }: HeldInstance, context: JobContext): Promise<TexturedModel> {
  const held = heldUnder(id, context);
  const source = held.model.kind === "mesh" ? held.model : await surfaceOf(held, settings, context);
  const textured =
    held.textured.get(source) ??
    ("kind" in source ? withTextures(source, held) : Promise.resolve(surfaceModel(source)));
  held.textured.set(source, textured);
  return textured;
}

async function view(request: ViewRequest<HeldInstance>, context: JobContext): Promise<ViewPlan<EncodedAtlas>> {
  const instances = await Promise.all(
    request.instances.map(async (each) => ({ ...each, ...(await texturedOf(each, context)) })),
  );
  const { atlas, ...rest } = await planView({ ...request, instances }, context);
  return { ...rest, atlas: encodeAtlas(atlas) };
}

function copy({ id }: { id: number }, { held }: JobContext): Held["model"] | undefined {
  return held.get(id)?.model;
}

function release({ id }: { id: number }, { held }: JobContext): void {
  held.delete(id);
}

export const jobs = { hold, read, plan, view, copy, release, readVoxels, paintVoxels };
export type Jobs = typeof jobs;
