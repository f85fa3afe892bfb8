import { cross, dot, normalize, subtract, vertexAt } from "../../math/vector.ts";
import type { Checkpoint } from "../checkpoint.ts";
import { FREE_EDGE, NO_NEIGHBOR, type Polygon } from "./plan.ts";
import { findFirstEqual } from "./weld.ts";

/** An edge, as a stretch of the line that it lies on. */
interface Span {
  polygon: number;
  edge: number;
  from: number;
  to: number;
  /** The line's direction and its moment about the origin, in steps. */
  line: number[];
}

/** Lines closer than this share of the extent, and than this many radians, are one line. */
const LINE_STEP = 1e-3;
/** A line with more edges than this is left alone, which only costs its edges a bleed that they may not need. */
const MAX_SPANS = 256;

function spanOf({ outline }: Polygon, polygon: number, edge: number, vertices: Float32Array, extent: number): Span {
  const start = vertexAt(vertices, outline[edge]);
  const end = vertexAt(vertices, outline[(edge + 1) % outline.length]);
  const along = normalize(subtract(end, start));
  // No edge of a real model is square to this, so both ways along a line get the same direction.
  const sign = along[0] + along[1] * Math.SQRT2 + along[2] * Math.PI < 0 ? -1 : 1;
  const moment = cross(start, along);
  const line: number[] = [];
  for (let axis = 0; axis < 3; axis++)
    line.push(Math.round((sign * along[axis]) / LINE_STEP), Math.round((sign * moment[axis]) / extent / LINE_STEP));
  const a = sign * dot(start, along);
  const b = sign * dot(end, along);
  return { polygon, edge, from: Math.min(a, b), to: Math.max(a, b), line };
}

/** The polygon that meets all of a span; `FREE_EDGE` if none meets any of it. */
function neighborOf(span: Span, onLine: Span[], polygons: Polygon[], minOverlap: number): number {
  let met = FREE_EDGE;
  let covered = 0;
  for (let i = 0; i < onLine.length; i++) {
    const other = onLine[i];
    const shared = Math.min(span.to, other.to) - Math.max(span.from, other.from);
    if (other === span || shared <= minOverlap) continue;
    if (met === FREE_EDGE) met = other.polygon;
    else if (dot(polygons[other.polygon].normal, polygons[met].normal) <= 0.999) return NO_NEIGHBOR;
    covered += shared;
  }
  return met === FREE_EDGE || covered > (span.to - span.from) * 0.999 ? met : NO_NEIGHBOR;
}

/**
 * Finds neighbours for edges that meet others without sharing their corners. An edge that meets nothing is marked free
 * where `isAlone` says that no other plan can meet it either. Only edges that a visible face meets need to bleed.
 */
export async function linkEdges(
  polygons: Polygon[],
  vertices: Float32Array,
  extent: number,
  isAlone: boolean,
  checkpoint: Checkpoint,
): Promise<void> {
  const spans: Span[] = [];
  for (let index = 0; index < polygons.length; index++) {
    if (index % 256 === 0) await checkpoint();
    const { neighbours } = polygons[index];
    for (let edge = 0; edge < neighbours.length; edge++)
      if (neighbours[edge] === NO_NEIGHBOR) spans.push(spanOf(polygons[index], index, edge, vertices, extent));
  }
  const firstOnLine = await findFirstEqual(spans.length, 6, (span, key) => key.set(spans[span].line), checkpoint);
  const lines: Span[][] = [];
  for (let i = 0; i < spans.length; i++) {
    lines.push([]);
    lines[firstOnLine[i]].push(spans[i]);
  }
  for (let i = 0; i < spans.length; i++) {
    if (i % 1024 === 0) await checkpoint();
    const onLine = lines[firstOnLine[i]];
    if (onLine.length > MAX_SPANS) continue;
    const neighbor = neighborOf(spans[i], onLine, polygons, extent * 1e-5);
    if (neighbor !== FREE_EDGE || isAlone) polygons[spans[i].polygon].neighbours[spans[i].edge] = neighbor;
  }
}
