import { areaVector, dot, length, normalize, vertexAt } from "../../math/vector.ts";
import type { Checkpoint } from "../checkpoint.ts";
import type { Faces } from "./merge-faces.ts";
import type { Soup } from "./normalize.ts";
import { convexParts, type OrientedBox, orientedBoxOf, turningPoints } from "./outline.ts";
import type { Painter } from "./painter.ts";
import { NO_NEIGHBOR, type Polygon } from "./plan.ts";

export interface Outlined {
  polygons: Polygon[];
  boxes: OrientedBox[];
  /** For each vertex that the polygons use, its place in the soup. */
  used: number[];
}

/** Whether each region belongs to a surface that is closed and faces outward. */
function findEnclosed({ regions, twins }: Faces, regionOf: Int32Array, volumes: number[]): boolean[] {
  const enclosed: boolean[] = [];
  for (const start of regions.keys()) {
    if (start in enclosed) continue;
    const shell = new Set([start]);
    let [isClosed, volume] = [true, 0];
    for (const region of shell) {
      volume += volumes[region];
      for (const edge of regions[region].border) {
        if (twins[edge] < 0) isClosed = false;
        else if (regionOf[Math.floor(twins[edge] / 3)] >= 0) shell.add(regionOf[Math.floor(twins[edge] / 3)]);
      }
    }
    for (const region of shell) enclosed[region] = isClosed && volume > 0;
  }
  return enclosed;
}

/** Turns merged regions into polygons that are yet to be painted. */
export async function makePolygons(
  soup: Soup,
  faces: Faces,
  painter: Painter,
  checkpoint: Checkpoint,
): Promise<Outlined> {
  const regionOf = new Int32Array(soup.sources.length).fill(NO_NEIGHBOR);
  for (const [index, { triangles }] of faces.regions.entries()) for (const each of triangles) regionOf[each] = index;
  const places = new Map<number, number>();
  const [polygons, boxes, volumes]: [Polygon[], OrientedBox[], number[]] = [[], [], []];
  for (const { triangles, border } of faces.regions) {
    if (polygons.length % 64 === 0) await checkpoint();
    const pointOf = (edge: number) => vertexAt(soup.positions, soup.indices[edge]);
    const edges = turningPoints(border.map(pointOf), soup.extent * 1e-5).map((at) => border[at]);
    const points = edges.map(pointOf);
    const vector = areaVector(points);
    const normal = normalize(vector);
    const box = orientedBoxOf(points, normal);
    const corners = points.flatMap(box.place);
    const heights = points.map((point) => dot(point, normal));
    const outline = edges.map((edge) => {
      const vertex = soup.welded[soup.indices[edge]];
      if (!places.has(vertex)) places.set(vertex, places.size);
      return places.get(vertex) ?? 0;
    });
    boxes.push(box);
    volumes.push(dot(points[0], vector));
    polygons.push({
      outline,
      parts: convexParts(corners)?.map((part) => part.map((at) => outline[at])),
      neighbours: edges.map((edge) =>
        faces.twins[edge] < 0 ? NO_NEIGHBOR : regionOf[Math.floor(faces.twins[edge] / 3)],
      ),
      corners,
      normal,
      area: length(vector),
      warp: Math.max(...heights) - Math.min(...heights),
      color: [0, 0, 0, 1],
      glow: 0,
      opaque: true,
      enclosed: false,
      finish: painter.materialOf(triangles[0]),
      part: painter.partOf(triangles[0]),
      sources: triangles.map((triangle) => soup.sources[triangle]).sort((a, b) => a - b),
      strategy: "atlas",
      refusals: {},
    });
  }
  for (const [index, enclosed] of findEnclosed(faces, regionOf, volumes).entries()) polygons[index].enclosed = enclosed;
  return { polygons, boxes, used: [...places.keys()] };
}
