// Planar projected shadows, from silhouette loops.
import { determinant, transformPoint } from "../../math/matrix.ts";
import { areaOf, boxOf, clipPolygon, intersect, type Polygon2 } from "../../math/polygon.ts";
import type { Vec3 } from "../../math/vector.ts";
import {
  add,
  areaVector,
  boundsOf,
  cross,
  dot,
  length,
  normalize,
  scale,
  subtract,
  vertexAt,
} from "../../math/vector.ts";
import type { Rgba } from "../model.ts";
import { orientedBoxOf } from "../pipeline/outline.ts";
import { NO_NEIGHBOR, type Polygon } from "../pipeline/plan.ts";
import type { Body, Drawable } from "./body.ts";

/** A body whose matrix leads to the world's axes. */
export type Solid = Pick<Body, "plan" | "matrix" | "vertices">;

export interface ShadowSettings {
  /** A unit vector toward the light. */
  direction: Vec3;
  color: Rgba;
  /** World units between a shadow and what it falls on. */
  lift: number;
}

interface Receiver {
  normal: Vec3;
  origin: Vec3;
  /** Convex. Absent for the endless ground. */
  parts?: Vec3[][];
  owner?: Solid;
}

/** The largest polygons of all receivers together. */
const MAX_RECEIVERS = 48;
/** A light lower than this over a surface would cast a shadow without end. */
const MIN_FACING = 0.05;

function placer({ plan, matrix, vertices = plan.vertices }: Solid): (outline: number[]) => Vec3[] {
  const placed = Array.from({ length: vertices.length / 3 }, (_, i) => transformPoint(matrix, vertexAt(vertices, i)));
  return (outline) => outline.map((vertex) => placed[vertex]);
}

/** Loops that, seen from the light, wind around all that the solid hides. Edges between two lit polygons cancel. */
function silhouette(solid: Solid, direction: Vec3): Vec3[][] {
  const place = placer(solid);
  const handedness = Math.sign(determinant(solid.matrix));
  const onward = new Map<number, number[]>();
  for (const { outline, color, finish, enclosed } of solid.plan.polygons) {
    const facing = dot(areaVector(place(outline)), direction);
    const isOpen = solid.plan.finishes[finish].doubleSided && !enclosed;
    if (color[3] < 0.5 || (facing * handedness <= 0 && !isOpen)) continue;
    const corners = facing > 0 ? outline : outline.toReversed();
    for (const [i, from] of corners.entries()) {
      const to = corners[(i + 1) % corners.length];
      const opposite = onward.get(to)?.indexOf(from) ?? -1;
      if (opposite >= 0) onward.get(to)?.splice(opposite, 1);
      else onward.set(from, [...(onward.get(from) ?? []), to]);
    }
  }
  const loops: Vec3[][] = [];
  for (const [start, ends] of onward) {
    while (ends.length > 0) {
      const loop = [start];
      for (let next = ends.pop(); next !== undefined && next !== start; next = onward.get(next)?.pop()) loop.push(next);
      loops.push(place(loop));
    }
  }
  return loops;
}

function receiversOf(solids: Solid[], direction: Vec3): Receiver[] {
  const all = solids.flatMap((owner) => {
    const place = placer(owner);
    const handedness = Math.sign(determinant(owner.matrix));
    return owner.plan.polygons.map(({ outline, parts = [outline] }) => {
      const vector = scale(areaVector(place(outline)), handedness);
      return {
        owner,
        area: length(vector),
        normal: normalize(vector),
        origin: place(outline)[0],
        parts: parts.map(place),
      };
    });
  });
  const lit = all.filter(({ normal }) => dot(normal, direction) > MIN_FACING);
  return lit.sort((a, b) => b.area - a.area).slice(0, MAX_RECEIVERS);
}

/** The shadow's outlines on one receiver, with the rectangle around them first. */
function castOn({ normal, origin, parts }: Receiver, loops: Vec3[][], { direction, lift }: ShadowSettings): Vec3[][] {
  const right = normalize(cross(Math.abs(normal[2]) < 0.9 ? [0, 0, 1] : [0, 1, 0], normal));
  const up = cross(normal, right);
  const heightOf = (point: Vec3): number => dot(subtract(point, origin), normal);
  const flat = (points: Vec3[]): Polygon2 =>
    points.flatMap((point) => {
      const fallen = subtract(subtract(point, scale(direction, heightOf(point) / dot(direction, normal))), origin);
      return [dot(fallen, right), dot(fallen, up)];
    });
  const fallen = loops.map((loop) => {
    const values = loop.flat();
    const above = clipPolygon(values, 3, (at) => heightOf(vertexAt(values, at / 3)) + 1e-4);
    return flat(Array.from({ length: above.length / 3 }, (_, i) => vertexAt(above, i)));
  });
  const windows = parts?.map((part) => (areaOf(flat(part)) > 0 ? flat(part) : flat(part.toReversed())));
  const shown = (windows?.flatMap((window) => fallen.map((loop) => intersect(loop, window))) ?? fallen).filter(
    (loop) => Math.abs(areaOf(loop)) > 1e-9,
  );
  if (shown.length === 0) return [];
  const box = boxOf(shown.flat());
  const lifted = add(origin, scale(normal, lift));
  return [[box.left, box.top, box.right, box.top, box.right, box.bottom, box.left, box.bottom], ...shown].map((loop) =>
    Array.from({ length: loop.length / 2 }, (_, i) =>
      add(lifted, add(scale(right, loop[i * 2]), scale(up, loop[i * 2 + 1]))),
    ),
  );
}

/**
 * One polygon for each surface that a shadow falls on, in the world's axes. With no receivers, shadows fall on the
 * level ground under the lowest caster. Nothing shadows itself.
 */
export function castShadows(casters: Solid[], receivers: Solid[], settings: ShadowSettings): Drawable {
  const { direction, color } = settings;
  const silhouettes = casters.map((caster) => silhouette(caster, direction));
  const lowest = (solid: Solid): number =>
    placer({ ...solid, vertices: undefined })(solid.plan.polygons.flatMap(({ outline }) => outline)).reduce(
      (low, point) => Math.min(low, point[2]),
      Infinity,
    );
  const ground = (): Receiver[] =>
    direction[2] > MIN_FACING ? [{ normal: [0, 0, 1], origin: [0, 0, Math.min(...casters.map(lowest))] }] : [];
  const [points, polygons, cutouts]: [Vec3[], Polygon[], number[][][]] = [[], [], []];
  for (const receiver of receivers.length > 0 ? receiversOf(receivers, direction) : ground()) {
    const { normal, owner } = receiver;
    const loops = castOn(receiver, silhouettes.filter((_, i) => casters[i] !== owner).flat(), settings);
    if (loops.length === 0) continue;
    const [outline, ...shapes] = loops.map((loop) => loop.map((point) => points.push(point) - 1));
    cutouts.push(shapes);
    polygons.push({
      ...{ outline, normal, color, neighbours: Array(4).fill(NO_NEIGHBOR), area: length(areaVector(loops[0])) },
      corners: loops[0].flatMap(orientedBoxOf(loops[0], normal).place),
      ...{ warp: 0, glow: 1, opaque: false, enclosed: false, finish: 0, part: 0, sources: [] },
      strategy: "clipped",
      refusals: { quad: "It is a shadow.", triangle: "It is a shadow." },
    });
  }
  const vertices = Float32Array.from(points.flat());
  const finish = { name: "shadow", emissive: [0, 0, 0] as Vec3, unlit: true, doubleSided: false, pixelated: false };
  return { vertices, polygons, cutouts, finishes: [finish], bounds: boundsOf(vertices), atlas: null };
}
