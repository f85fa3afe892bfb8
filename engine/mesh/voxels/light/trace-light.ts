import { createCheckpoint, type WorkOptions } from "../../checkpoint.ts";
import { checkLimit, LIMITS } from "../../limits.ts";
import type { VoxelGrid, VoxelRect } from "../../model.ts";
import { gridBounds } from "../grid.ts";
import { type DaylightOptions, daylight } from "./daylight.ts";
import { LightField } from "./light-field.ts";
import { listFaces, placementOf } from "./lit-faces.ts";
import { RayCaster } from "./ray-caster.ts";
import { RectShader } from "./shade-rect.ts";

export interface TraceOptions extends DaylightOptions, WorkOptions {
  /** Rays for each corner of a face. More give less grain. 128 unless given. */
  samples?: number;
  /** What an error calls the grid. */
  name?: string;
}

export interface TracedLight {
  /** The share of the rays that are done: 1 on the last pass. */
  progress: number;
  /** The rectangles that were given, in their order, with the light in their texels. */
  rects: VoxelRect[];
}

/** For all pictures together: 2 MiB of atlas. */
const TEXEL_BUDGET = 524_288;
/** Texels along a cell's side. */
const MAX_DETAIL = 4;
const FIRST_PASS_SAMPLES = 8;
const MAX_PASS_SAMPLES = 32;
const SAMPLES_PER_SUN_SAMPLE = 8;

/** Lights a grid's rectangles with sun, sky, ground, bounces and lamps. Each pass yields a less grainy picture. */
export async function* traceLight(
  grid: VoxelGrid,
  rects: VoxelRect[],
  options: TraceOptions = {},
): AsyncGenerator<TracedLight> {
  const { samples = 128, name = "voxels" } = options;
  if (!(Number.isInteger(samples) && samples > 0))
    throw new RangeError(`samples must be a whole number above 0, not ${samples}.`);
  const checkpoint = createCheckpoint(options);
  const bounds = gridBounds(grid) ?? { min: [0, 0, 0], max: [0, 0, 0] };
  const sizes = rects.map(placementOf).map(({ columns, rows }) => columns * rows);
  const faces = sizes.reduce((sum, size) => sum + size, 0);
  checkLimit(name, RayCaster.volume(bounds), LIMITS.tracedCells, "cells in the box to trace light through");
  checkLimit(name, faces, LIMITS.tracedFaces, "faces to trace light for");

  const caster = new RayCaster(grid, bounds);
  await caster.fill(checkpoint);
  const lit = await listFaces(grid, rects, caster, checkpoint);
  const detail = Math.max(1, Math.min(MAX_DETAIL, Math.floor(Math.sqrt(TEXEL_BUDGET / faces))));
  const field = new LightField(lit, grid.palette, caster, daylight(options), detail);
  const shader = new RectShader(field);
  for (let done = 0; done < samples; ) {
    const count = Math.min(samples - done, MAX_PASS_SAMPLES, done || FIRST_PASS_SAMPLES);
    await field.refine(Math.ceil(count / SAMPLES_PER_SUN_SAMPLE), count, checkpoint);
    done += count;
    const shaded: VoxelRect[] = [];
    for (let i = 0, face = 0; i < rects.length; face += sizes[i++]) {
      shaded.push(shader.shade(rects[i], face));
      await checkpoint();
    }
    yield { progress: done / samples, rects: shaded };
  }
}
