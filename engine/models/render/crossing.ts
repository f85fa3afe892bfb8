import { styleOf } from "../../core/dom/nodes.ts";

import { invert, type Matrix, multiply, scaling, transformPoint, translation } from "../../math/matrix.ts";
import { clipPolygon } from "../../math/polygon.ts";
import type { Vec3 } from "../../math/vector.ts";
import { boundsOf, centerOf, scale, sizeOf, subtract } from "../../math/vector.ts";
import { type LiveCause, matrixBetween, type SceneBox } from "./eye-projection.ts";
import { boxToWorld } from "./world-projection.ts";

/** What only grazes a model's box, as a floor does, does not cross it. */
const CORE_SHARE = 0.8;
const MAX_ELEMENTS = 2000;
const OWN = "vrview, vrview *, poly-scene *";

/** The flat things that hang in the scene, as their corners in the world. */
export function findPlanes(camera: Element): Map<Element, Vec3[]> {
  const planes = new Map<Element, Vec3[]>();
  for (const element of [...camera.querySelectorAll<HTMLElement>(`:not(${OWN})`)].slice(0, MAX_ELEMENTS)) {
    const { offsetWidth: width, offsetHeight: height } = element;
    if (!width || !height) continue;
    const { transform, translate, visibility, backgroundColor, backgroundImage } = styleOf(element);
    const isEmpty =
      backgroundImage === "none" && backgroundColor === "rgba(0, 0, 0, 0)" && element.querySelector("vrview");
    if ((transform === "none" && translate === "none") || visibility !== "visible" || isEmpty) continue;
    const matrix = matrixBetween(element, camera);
    planes.set(
      element,
      [
        [0, 0],
        [width, 0],
        [width, height],
        [0, height],
      ].map(([x, y]) => transformPoint(matrix, [x, y, 0])),
    );
  }
  return planes;
}

/** From the world to a space in which the core of the scene's box runs from -1 to 1. */
function toCore({ host, corners }: SceneBox, camera: Element): Matrix {
  const bounds = boundsOf(corners.flat());
  const [x, y, z] = scale(sizeOf(bounds), CORE_SHARE / 2).map((half) => 1 / Math.max(half, 0.01));
  return multiply(
    scaling(x, y, z),
    translation(...subtract([0, 0, 0], centerOf(bounds))),
    invert(boxToWorld(host, camera)),
  );
}

function entersCore(points: Vec3[]): boolean {
  let kept = points.flat();
  for (const axis of [0, 1, 2])
    for (const sign of [1, -1]) kept = clipPolygon(kept, 3, (at) => 1 - sign * kept[at + axis]);
  return kept.length > 0;
}

/** Why a model cannot be one flat picture among the other things in a scene, if it cannot. */
export function findCrossing(
  sceneBox: SceneBox,
  camera: Element,
  planes: Map<Element, Vec3[]>,
  others: SceneBox[],
): LiveCause | undefined {
  const core = toCore(sceneBox, camera);
  for (const [element, corners] of planes) {
    if (element.contains(sceneBox.host)) continue;
    if (entersCore(corners.map((corner) => transformPoint(core, corner)))) return { kind: "crosses", other: element };
  }
  for (const other of others.filter(({ host }) => host !== sceneBox.host)) {
    const between = multiply(core, invert(toCore(other, camera)));
    const corners = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((i) =>
      transformPoint(between, [i & 1 ? 1 : -1, i & 2 ? 1 : -1, i & 4 ? 1 : -1]),
    );
    const { min, max } = boundsOf(corners);
    if (min.every((low, axis) => low < 1 && max[axis] > -1)) return { kind: "crosses", other: other.host };
  }
  return undefined;
}
