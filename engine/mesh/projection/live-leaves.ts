import { determinant, fromAxes, toCss, transformPoint } from "../../math/matrix.ts";
import { bleed, type Polygon2 } from "../../math/polygon.ts";
import type { Vec3 } from "../../math/vector.ts";
import {
  add,
  areaVector,
  cross,
  dot,
  length,
  meanOf,
  normalize,
  scale,
  subtract,
  vertexAt,
} from "../../math/vector.ts";
import { FREE_EDGE, NO_NEIGHBOR } from "../pipeline/plan.ts";
import type { Body, Leaf, Style } from "./body.ts";
import { bleedOf, clipCss, fitPicture, fitPlane, fitSolid } from "./fit-leaf.ts";

/** A live leaf is drawn once at the size of its box, so the box is about as large as it shows, within this. */
const MAX_BOX = 512;
const MAX_MAGNIFICATION = 16;

/** Whole px of box to a texel, for all of a body's live leaves. */
export function magnificationOf({ plan, matrix }: Body): number {
  let [area, texels, longest] = [0, 0, 1];
  for (const polygon of plan.polygons) {
    if (!polygon.slice) continue;
    area += polygon.area;
    texels += polygon.slice.width * polygon.slice.height;
    longest = Math.max(longest, polygon.slice.width, polygon.slice.height);
  }
  const wanted = Math.sqrt(area / (texels || 1)) * Math.cbrt(Math.abs(determinant(matrix)));
  return Math.max(1, Math.round(Math.min(wanted, MAX_MAGNIFICATION, (MAX_BOX * 2) / longest)));
}

/** A `matrix3d` leaf for each side of each polygon, placed in the element's px. The browser orders them. */
export function liveLeaves(body: Body): Leaf[] {
  const { plan, matrix, vertices = plan.vertices } = body;
  const magnification = magnificationOf(body);
  const whole = determinant(matrix);
  const place = (vertex: number): Vec3 => transformPoint(matrix, vertexAt(vertices, vertex));
  return plan.polygons.flatMap((polygon, index) => {
    const points = polygon.outline.map(place);
    const vector = areaVector(points);
    if (!(length(vector) > 1e-6)) return [];
    const origin = meanOf(points);
    const down = normalize(cross(vector, subtract(points[1], points[0])));
    const right = cross(down, normalize(vector));
    const flat = (corners: Vec3[]): Polygon2 =>
      corners.flatMap((point) => [right, down].map((axis) => dot(subtract(point, origin), axis)));
    const loop = flat(points);
    // Laying a warped polygon flat moves its corners off its neighbours'. Over a sharp edge, bleed would stick out.
    const reach = bleedOf(polygon) + (polygon.warp * Math.cbrt(Math.abs(whole))) / 4;
    const flatness = (other: number) =>
      other === NO_NEIGHBOR ? 1 : Math.max(0, dot(polygon.normal, plan.polygons[other].normal));
    const outline = bleed(
      loop,
      polygon.neighbours.map((other) => (other === FREE_EDGE ? 0 : (reach * (1 + flatness(other) ** 2)) / 2)),
    );
    const cutouts = plan.cutouts?.[index].map((corners) => flat(corners.map(place)));
    const [[a, c, x], [b, d, y]] = [0, 1].map((axis) => fitPlane(polygon.corners, (corner) => loop[corner * 2 + axis]));
    const fit = polygon.slice ? fitPicture([a, b, c, d, x, y], outline) : fitSolid(polygon, outline, cutouts);
    const [across, along, start] = [0, 2, 4].map((at) =>
      add(scale(right, fit.matrix[at]), scale(down, fit.matrix[at + 1])),
    );

    const hasBack = plan.finishes[polygon.finish].doubleSided && !polygon.enclosed;
    return (hasBack ? [false, true] : [false]).map((back): Leaf => {
      const slice = (back && polygon.backSlice) || polygon.slice;
      const [width, height] = slice
        ? [slice.width * magnification, slice.height * magnification]
        : [across, along].map((side) => Math.min(MAX_BOX, Math.max(8, Math.ceil(length(side)))));
      const normal = scale(normalize(vector), whole < 0 === back ? 1 : -1);
      const style: Style = {
        transform: toCss(fromAxes(scale(across, 1 / width), scale(along, 1 / height), normal, add(origin, start))),
        // A clip path on a 3D leaf costs a mask each frame. So the leaf is all padding, and its ::before is clipped.
        ...(fit.clip
          ? { padding: `${height}px 0 0 ${width}px`, "--vr-clip": clipCss(fit.clip, width, height) }
          : { width: `${width}px`, height: `${height}px` }),
      };
      if (slice) style["background-position"] = `${-slice.x * magnification}px ${-slice.y * magnification}px`;
      return { polygon: index, back, cut: !!fit.clip, style, paint: body.paint(index, back) };
    });
  });
}
