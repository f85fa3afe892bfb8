import { ancestry } from "../../core/dom/nodes.ts";
import { listen, type Undo, undoAll } from "../../core/undo.ts";
import { multiply, transformDirection, transformPoint } from "../../math/matrix.ts";
import { rotate } from "../../math/quaternion.ts";
import type { Vec3 } from "../../math/vector.ts";
import { add, length, normalize, scale } from "../../math/vector.ts";
import type { Session } from "../../vr/session/session.ts";
import type { Navigation, Scene } from "../scene/scene.ts";
import { findCrossing, findPlanes } from "./crossing.ts";
import { allowDirectMoves } from "./direct-moves.ts";
import { fade } from "./fade.ts";
import { pageProjection } from "./page-projection.ts";
import { RenderLoop } from "./render-loop.ts";
import type { RenderTarget } from "./render-target.ts";
import { boxToWorld, type Hanging, hangingOf, worldProjection } from "./world-projection.ts";

/** Finding what crosses what reads the style of the whole scene, so it is done at most this often. */
const CROSSING_INTERVAL_MS = 1000;

function targetsOf({ stage, mirror, layout }: Session): RenderTarget[] {
  // The eyes are measured in turn, and reading styles is most of what a moving model costs in each frame.
  let hanging: Hanging | undefined;
  return stage.eyes.map((eye, index) => ({
    isVr: true,
    isWorld: layout === "scene",
    copyOf: (live) => mirror.copiesOf(live as HTMLElement)[index],
    projection(sceneBox) {
      const { sceneCamera: camera, offset, view } = eye;
      if (camera && ancestry(sceneBox.host).includes(camera)) {
        if (index === 0 || !hanging) hanging = hangingOf(sceneBox.host, camera);
        return worldProjection(sceneBox, hanging, { offset, head: stage.headPosition, focalLength: view.focalLength });
      }
      const { scale: pxSize, distance } = stage.panel;
      return pageProjection(
        sceneBox,
        camera
          ? undefined
          : {
              offset: offset / pxSize,
              distance: distance / pxSize,
              magnification: (view.focalLength * pxSize) / distance,
            },
      );
    },
  }));
}

/** Puts the middle of the head at a point of the scene layout's world. */
export function moveHead({ head, config }: Session, [x, y, z]: Vec3): void {
  head.position = [x, y + config.cameraHeight, z];
}

export function fadeEyes({ stage }: Session, change: () => void): void {
  fade(
    stage.eyes.map(({ element }) => element),
    change,
  );
}

function presenterOf(session: Session): Navigation {
  const { stage, mirror, head } = session;
  const presenter: Navigation = { fade: (_, change) => fadeEyes(session, change) };
  if (session.layout !== "scene") return presenter;
  const toViewersWorld = (scene: Scene) => {
    const [[host], camera] = [mirror.copiesOf(scene.element), stage.eyes[0].sceneCamera];
    return (
      host &&
      camera &&
      multiply(boxToWorld(host, camera), scene.worldToBox({ width: host.clientWidth, height: host.clientHeight }))
    );
  };
  presenter.standAt = (scene, position) => {
    const matrix = toViewersWorld(scene);
    if (matrix) moveHead(session, transformPoint(matrix, position));
  };
  presenter.stepAhead = (scene, distance) => {
    const matrix = toViewersWorld(scene);
    const [x, , z] = rotate(head.orientation, [0, 0, -1]);
    if (matrix)
      moveHead(
        session,
        add(stage.headPosition, scale(normalize([x, 0, z]), distance * length(transformDirection(matrix, [1, 0, 0])))),
      );
  };
  return presenter;
}

function watchCrossings({ stage, mirror }: Session, renderLoop: RenderLoop): Undo {
  let [isStale, checkedAtMs, checkedCount] = [true, Number.NEGATIVE_INFINITY, 0];
  const markStale = (): void => {
    isStale = true;
  };
  return undoAll(
    mirror.changed.on(markStale),
    renderLoop.drew.on(markStale),
    renderLoop.measured.on((timeMs) => {
      const camera = stage.eyes[0].sceneCamera;
      const shown = [...renderLoop.renderers.values()].filter(
        ({ measurements, polygons }) => measurements[0] && polygons > 0,
      );
      const isDue = shown.length !== checkedCount || (isStale && timeMs - checkedAtMs >= CROSSING_INTERVAL_MS);
      if (!camera || !isDue) return;
      [isStale, checkedAtMs, checkedCount] = [false, timeMs, shown.length];
      const planes = findPlanes(camera);
      // What surrounds the viewer surrounds the other models too, without crossing them.
      const sceneBoxes = shown.flatMap(({ measurements: [measurement] }) =>
        measurement && !measurement.projection.needsLive ? measurement.sceneBox : [],
      );
      for (const renderer of shown) {
        const sceneBox = renderer.measurements[0]?.sceneBox;
        const crossing = sceneBox && findCrossing(sceneBox, camera, planes, sceneBoxes);
        if (crossing?.other !== renderer.crossing?.other) renderer.scene.changed();
        renderer.crossing = crossing;
      }
    }),
  );
}

/** Draws scenes in a session's eyes. Nothing is added to the live page. */
export function startStereoRendering(session: Session): { renderLoop: RenderLoop; stop: Undo } {
  const { stage, mirror, styles, head, gaze, loop, scroll, farBlocks } = session;
  const renderLoop = new RenderLoop(targetsOf(session), presenterOf(session));
  let position = head.position;
  const stop = undoAll(
    loop.on("meshes", (timeMs) => renderLoop.step(timeMs)),
    ...[mirror.changed, styles.changed, stage.resized, scroll.moved, farBlocks.opened].map((signal) =>
      signal.on(renderLoop.remeasure),
    ),
    mirror.watchRoots((_, [left]) =>
      undoAll(
        ...["animationstart", "transitionstart"].map((type) => listen(left, type, renderLoop.stir, { capture: true })),
      ),
    ),
    head.moved.on(() => {
      if (head.position !== position) renderLoop.remeasure();
      position = head.position;
    }),
    renderLoop.drew.on(() => [...renderLoop.renderers.values()].some(({ isMoving }) => isMoving) || gaze.invalidate()),
    ...(session.layout === "scene" ? [watchCrossings(session, renderLoop), allowDirectMoves(session)] : []),
  );
  return { renderLoop, stop };
}
