// A plan is plain data. It feeds both eyes, the flat page, the devtools panel and the command.
import type { Bounds, Vec3 } from "../../math/vector.ts";
import type { Rgb, Rgba } from "../model.ts";

/** Cheapest first. */
export const STRATEGIES = ["quad", "triangle", "clipped", "atlas"] as const;
export type Strategy = (typeof STRATEGIES)[number];
/** The atlas can draw anything, so it is the one that stays. */
export type OptionalStrategy = Exclude<Strategy, "atlas">;
/** Why each of these may not be used, such as a missing browser feature. */
export type Refusals = Partial<Record<OptionalStrategy, string>>;

/** sRGB and straight alpha, row by row from the top left. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray;
}

/** A rectangle of the atlas, in texels. */
export interface Slice {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Finish {
  name: string;
  emissive: Rgb;
  unlit: boolean;
  doubleSided: boolean;
  pixelated: boolean;
}

/** Other polygons may meet the edge, but no one of them is known to. */
export const NO_NEIGHBOR = -1;
/** Nothing meets the edge. */
export const FREE_EDGE = -2;

export interface Polygon {
  /** Places in the plan's vertices, counter-clockwise from the front. */
  outline: number[];
  /** The convex parts of a concave outline. */
  parts?: number[][];
  /** For each edge, the polygon on its other side. */
  neighbours: number[];
  /** For each corner, where it is in the polygon's picture: x and y from 0 to 1. */
  corners: number[];
  normal: Vec3;
  area: number;
  /** How far its corners stray from one plane. */
  warp: number;
  /** Before lighting. The mean, where it has a picture. */
  color: Rgba;
  /** The share of `color` that shows whatever the light. */
  glow: number;
  /** Whether it hides what is behind it. */
  opaque: boolean;
  /** Part of a closed surface, so its back shows only from inside. */
  enclosed: boolean;
  finish: number;
  /** The model's part that it moves with. */
  part: number;
  /** The model's triangles that it stands for; after simplifying, the nearest ones. */
  sources: number[];
  strategy: Strategy;
  /** Why each cheaper strategy was not taken. */
  refusals: Refusals;
  slice?: Slice;
  /** The same picture lit from behind, where the finish is double-sided. */
  backSlice?: Slice;
}

export type Stage = "read" | "normalise" | "simplify" | "merge" | "voxels" | "paint" | "strategies" | "light";

export interface Plan {
  /** x, y, z in the model's own axes and units. */
  vertices: Float32Array;
  /** For each vertex of an animated model, its part and its place in that part. */
  origins?: Uint32Array;
  polygons: Polygon[];
  finishes: Finish[];
  /** Of the whole model, before simplifying. */
  bounds: Bounds;
  up: "y" | "z";
  atlas: Pixels | null;
  /** For voxels, two to an exposed face. */
  triangles: number;
  /** Milliseconds. */
  times: Partial<Record<Stage, number>>;
  warnings: string[];
}

/** A polygon's colours before lighting. */
export interface Texels extends Pixels {
  /** For each texel, how much of its colour shows whatever the light (0 to 255). */
  glow?: Uint8Array;
}

/** A plan before it is lit, with the picture of each polygon that needs one. */
export interface Surface extends Omit<Plan, "atlas"> {
  pictures: Map<number, Texels>;
}

export function countStrategies({ polygons }: Pick<Plan, "polygons">): Record<Strategy, number> {
  const counts = { quad: 0, triangle: 0, clipped: 0, atlas: 0 };
  for (const { strategy } of polygons) counts[strategy]++;
  return counts;
}

export async function timed<T>(times: Plan["times"], stage: Stage, work: () => T | Promise<T>): Promise<T> {
  const start = performance.now();
  const result = await work();
  times[stage] = (times[stage] ?? 0) + performance.now() - start;
  return result;
}
