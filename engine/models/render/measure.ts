import { areClose, IDENTITY, transformPoint } from "../../math/matrix.ts";
import { boundsOf, cornersOf } from "../../math/vector.ts";
import { FAR_MARK } from "../../vr/view/layout/far-blocks.ts";
import type { Scene } from "../scene/scene.ts";
import type { Measurement } from "./eye-projection.ts";
import type { RenderTarget } from "./render-target.ts";

/** Nothing where the scene is not rendered, or its layout is being skipped. */
export function measure(scene: Scene, target: RenderTarget): Measurement | undefined {
  const host = target.copyOf(scene.element);
  if (!host || host.closest(`[${FAR_MARK}]`) || !host.checkVisibility({ contentVisibilityAuto: true }))
    return undefined;
  const size = { width: host.clientWidth, height: host.clientHeight };
  const place = scene.placer(size);
  const points = scene.meshes
    .filter((mesh) => mesh.hasGeometry && !mesh.isHidden)
    .flatMap((mesh) => {
      const matrix = place(mesh);
      return cornersOf(mesh.extent.bounds).flatMap((corner) => transformPoint(matrix, corner));
    });
  const sceneBox = { scene, host, size, corners: cornersOf(boundsOf(points)) };
  return { sceneBox, projection: target.projection(sceneBox) };
}

export function isSameMeasurement(a: Measurement | undefined, b: Measurement | undefined): boolean {
  if (!a || !b) return a === b;
  const sizes = ({ sceneBox: { size }, projection }: Measurement) =>
    [size.width, size.height, projection.pixelRatio].join();
  const matrices = ({ projection }: Measurement) => [
    projection.camera,
    projection.live,
    projection.plane ?? IDENTITY,
    projection.facing?.([0, 0, 0]) ?? IDENTITY,
  ];
  const others = matrices(b);
  return (
    sizes(a) === sizes(b) &&
    matrices(a).every((matrix, i) => areClose(matrix, others[i]) || matrix.join() === others[i].join())
  );
}

/** Whether a scene on a page is in the viewport, or within half a screen of it. */
export function isNearViewport({ sceneBox: { scene, host, size, corners } }: Measurement): boolean {
  const { top, bottom, left, right } = host.getBoundingClientRect();
  const { innerWidth, innerHeight } = host.ownerDocument.defaultView ?? window;
  // Only a camera crops what reaches out of the box.
  const reaches = corners.flatMap(([x, y]) => [-x, -y, x - size.width, y - size.height]);
  const margin = innerHeight / 2 + (scene.cameraElement === scene.element ? Math.max(0, ...reaches) : 0);
  return bottom > -margin && top < innerHeight + margin && right > -margin && left < innerWidth + margin;
}
