import type { Checkpoint } from "../checkpoint.ts";
import { FREE_EDGE, NO_NEIGHBOUR, type Polygon } from "./plan.ts";
import { cross, dot, scale, subtract, unit, vertexAt } from "./vector.ts";

interface Span {
  polygon: number;
  edge: number;
  from: number;
  to: number;
}

/** Lines closer than this share of the extent, and than this many radians, are one line. */
const LINE_STEP = 1e-3;
/** A line with more edges than this is left alone, which only costs its edges a bleed that they may not need. */
const MAX_SPANS = 256;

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
  const lines = new Map<string, Span[]>();
  for (const [polygon, { outline, neighbours }] of polygons.entries()) {
    if (polygon % 64 === 0) await checkpoint();
    for (const [edge, neighbour] of neighbours.entries()) {
      if (neighbour !== NO_NEIGHBOUR) continue;
      const [start, end] = [
        vertexAt(vertices, outline[edge]),
        vertexAt(vertices, outline[(edge + 1) % outline.length]),
      ];
      const along = unit(subtract(end, start));
      const direction = dot(along, [1, Math.SQRT2, Math.PI]) < 0 ? scale(along, -1) : along;
      const moment = scale(cross(start, direction), 1 / extent);
      const key = [...direction, ...moment].map((value) => Math.round(value / LINE_STEP)).join();
      const [a, b] = [dot(start, direction), dot(end, direction)];
      const spans = lines.get(key) ?? [];
      spans.push({ polygon, edge, from: Math.min(a, b), to: Math.max(a, b) });
      lines.set(key, spans);
    }
  }
  for (const spans of lines.values()) {
    if (spans.length > MAX_SPANS) continue;
    if (spans.length > 16) await checkpoint();
    for (const span of spans) {
      const shared = (other: Span): number => Math.min(span.to, other.to) - Math.max(span.from, other.from);
      const met = spans.filter((other) => other !== span && shared(other) > extent * 1e-5);
      const isCovered = met.reduce((sum, other) => sum + shared(other), 0) > (span.to - span.from) * 0.999;
      const faceAlike = met.every(
        ({ polygon }) => dot(polygons[polygon].normal, polygons[met[0].polygon].normal) > 0.999,
      );
      if (met.length === 0 && isAlone) polygons[span.polygon].neighbours[span.edge] = FREE_EDGE;
      else if (met.length > 0 && isCovered && faceAlike) polygons[span.polygon].neighbours[span.edge] = met[0].polygon;
    }
  }
}
