import { ancestry } from "../../core/dom/nodes.ts";
import { listen, type Undo, undoAll } from "../../core/undo.ts";
import { multiply, transformDirection, transformPoint } from "../../math/matrix.ts";
import { rotate } from "../../math/quaternion.ts";
import type { Vec3 } from "../../math/vector.ts";
import { add, length, normalize, scale } from "../../math/vector.ts";
import type { Session } from "../../vr/session/session.ts";
import type { Presenter, Scene } from "../scene/scene.ts";
import { findCrossing, findPlanes } from "./crossing.ts";
import { allowDirectMoves } from "./direct-moves.ts";
import { Display } from "./display.ts";
import { fade } from "./fade.ts";
import { pageSight } from "./page-sight.ts";
import { boxToWorld, sceneSight } from "./scene-sight.ts";
import type { Site } from "./site.ts";

/** Finding what crosses what reads the style of the whole scene, so it is done at most this often. */
const CROSSING_INTERVAL_MS = 1000;

function sitesOf({ stage, mirror, layout }: Session): Site[] {
  return stage.eyes.map((eye, index) => ({
    isVr: true,
    isWorld: layout === "scene",
    copyOf: (live) => mirror.copiesOf(live as HTMLElement)[index],
    sight(subject) {
      const { sceneCamera: camera, offset, view } = eye;
      if (camera && ancestry(subject.host).includes(camera)) {
        return sceneSight(subject, { camera, offset, head: stage.headPosition, focalLength: view.focalLength });
      }
      const { scale: pxSize, distance } = stage.panel;
      return pageSight(subject, camera ? undefined : { offset: offset / pxSize, distance: distance / pxSize });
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

function presenterOf(session: Session): Presenter {
  const { stage, mirror, head } = session;
  const presenter: Presenter = { fade: (_, change) => fadeEyes(session, change) };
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

function watchCrossings({ stage, mirror }: Session, display: Display): Undo {
  let [isStale, checkedAtMs, checkedCount] = [true, Number.NEGATIVE_INFINITY, 0];
  const markStale = (): void => {
    isStale = true;
  };
  return undoAll(
    mirror.changed.on(markStale),
    display.drew.on(markStale),
    display.measured.on((timeMs) => {
      const camera = stage.eyes[0].sceneCamera;
      const shown = [...display.showings.values()].filter(({ looks, polygons }) => looks[0] && polygons > 0);
      const isDue = shown.length !== checkedCount || (isStale && timeMs - checkedAtMs >= CROSSING_INTERVAL_MS);
      if (!camera || !isDue) return;
      [isStale, checkedAtMs, checkedCount] = [false, timeMs, shown.length];
      const planes = findPlanes(camera);
      // What surrounds the viewer surrounds the other models too, without crossing them.
      const subjects = shown.flatMap(({ looks: [look] }) => (look && !look.sight.needsLive ? look.subject : []));
      for (const showing of shown) {
        const subject = showing.looks[0]?.subject;
        const crossing = subject && findCrossing(subject, camera, planes, subjects);
        if (crossing !== showing.crossing) showing.scene.changed();
        showing.crossing = crossing;
      }
    }),
  );
}

/** Draws scenes in a session's eyes. Nothing is added to the live page. */
export function openStereoDisplay(session: Session): { display: Display; stop: Undo } {
  const { stage, mirror, styles, head, gaze, loop } = session;
  const display = new Display(sitesOf(session), presenterOf(session));
  let position = head.position;
  const stop = undoAll(
    loop.on("meshes", (timeMs) => display.step(timeMs)),
    ...[mirror.changed, styles.changed, stage.resized].map((signal) => signal.on(display.remeasure)),
    mirror.watchRoots((_, [left]) =>
      undoAll(
        ...["animationstart", "transitionstart"].map((type) => listen(left, type, display.stir, { capture: true })),
      ),
    ),
    head.moved.on(() => {
      if (head.position !== position) display.remeasure();
      position = head.position;
    }),
    display.drew.on(() => [...display.showings.values()].some(({ isMoving }) => isMoving) || gaze.invalidate()),
    ...(session.layout === "scene" ? [watchCrossings(session, display), allowDirectMoves(session)] : []),
  );
  return { display, stop };
}
