import { areClose, IDENTITY, transformPoint } from "../../math/matrix.ts";
import { boundsOf, cornersOf } from "../../math/vector.ts";
import type { Mode } from "../../mesh/projection/leaf-attributes.ts";
import type { Picked, Scene } from "../scene/scene.ts";
import { SceneBodies } from "../scene/scene-bodies.ts";
import { chooseMode } from "./choose-mode.ts";
import { type Drawing, drawing } from "./drawing.ts";
import type { LiveCause, Measurement } from "./eye-projection.ts";
import type { RenderTarget } from "./render-target.ts";
import { SceneView } from "./scene-view.ts";
import { showStatus } from "./status.ts";

/** Changes this close together are one motion. A single change is just drawn. */
const MOTION_GAP_MS = 180;
const CHANGES_TO_MOVE = 3;
/** A picture that changes keep overtaking is then drawn in one go, or it would never show. */
const MAX_RESTARTS = 2;

function isSameMeasurement(a: Measurement | undefined, b: Measurement | undefined): boolean {
  if (!a || !b) return a === b;
  const isSameSize =
    a.sceneBox.size.width === b.sceneBox.size.width && a.sceneBox.size.height === b.sceneBox.size.height;
  const matrices = ({ projection }: Measurement) => [
    projection.camera,
    projection.live,
    projection.plane ?? IDENTITY,
    projection.facing?.([0, 0, 0]) ?? IDENTITY,
  ];
  const others = matrices(b);
  return (
    isSameSize && matrices(a).every((matrix, i) => areClose(matrix, others[i]) || matrix.join() === others[i].join())
  );
}

/** One scene in all of a display's render targets. It decides when the scene needs drawing, and how. */
export class SceneRenderer {
  readonly views: (SceneView | undefined)[] = [];
  measurements: (Measurement | undefined)[] = [];
  mode: Mode = "projected";
  reason = "It is not drawn yet.";
  /** Why it cannot be one picture among the other things in the scene layout. */
  crossing: LiveCause | undefined;
  isMoving = false;
  /** Counts draws. */
  revision = 0;
  #bodies: SceneBodies;
  #seen = { moves: -1, changes: -1, statuses: -1 };
  #motion = { changes: 0, lastMs: Number.NEGATIVE_INFINITY, quietFrames: 0 };
  #isStale = false;
  #drawing: Drawing | undefined;
  #restarts = 0;
  #share = 1;
  #leavesClipsToCss = false;

  constructor(
    readonly scene: Scene,
    private readonly targets: RenderTarget[],
  ) {
    this.#bodies = new SceneBodies(scene);
  }

  get polygons(): number {
    return this.scene.meshes.flatMap(({ plans }) => plans).reduce((sum, plan) => sum + plan.polygons.length, 0);
  }

  get isDue(): boolean {
    const { changes, moves, statuses } = this.scene.counts;
    const seen = this.#seen;
    return this.#isBehind || changes !== seen.changes || moves !== seen.moves || statuses !== seen.statuses;
  }

  /** Whether it is drawn anew in each frame. */
  get isRedrawing(): boolean {
    return this.isMoving && this.#motion.quietFrames === 0 && this.#isStale;
  }

  pick(element: Element): Picked | null {
    const polygon = element.closest("vrleaf")?.getAttribute("data-vr-polygon");
    const holder = element.closest("vrmesh");
    const groups = this.views.flatMap((view) => [...(view?.groups.values() ?? [])]);
    const source = groups.find((group) => group.element === holder)?.body.source;
    return source && polygon ? { mesh: source.mesh, submesh: source.submesh, polygon: Number(polygon) } : null;
  }

  /** Only reads, so that a frame with many scenes lays the page out once. Says whether anything is going on. */
  prepare(timeMs: number, measures: boolean): boolean {
    const { scene } = this;
    const { counts, meshes } = scene;
    let hasMoved = counts.moves !== this.#seen.moves;
    const hasChanged = counts.changes !== this.#seen.changes;
    const isPlaying = meshes.some(({ player }) => player.isPlaying);
    Object.assign(this.#seen, { moves: counts.moves, changes: counts.changes });
    if (measures || hasMoved || hasChanged || this.#motion.changes > 0) {
      const measurements = this.targets.map((target, index) => this.#measureIn(target, index));
      if (!measurements.every((measurement, index) => isSameMeasurement(measurement, this.measurements[index])))
        hasMoved ||= !hasChanged;
      this.measurements = measurements;
    }
    const choice = chooseMode(scene, {
      needsLive: this.measurements[0]?.projection.needsLive ?? this.crossing,
      polygons: this.polygons,
      isMoving: this.isMoving,
    });
    const isPosed = isPlaying && !choice.leavesClipsToCss;
    const wasMoving = this.isMoving;
    this.#followMotion(timeMs, hasMoved, isPosed);
    const isNew = hasMoved || hasChanged || isPosed || wasMoving !== this.isMoving || choice.mode !== this.mode;
    if (isNew && (hasChanged || !this.isMoving || this.#isInView())) this.#isStale = true;
    Object.assign(this, { mode: choice.mode, reason: choice.reason });
    this.#leavesClipsToCss = choice.leavesClipsToCss;
    this.#share = choice.share;
    return this.#motion.changes > 0 || (isPlaying && meshes.some(({ player }) => !player.loops));
  }

  /** `movingShare` is the share of its polygons that a moving scene may keep. Says whether it drew. */
  draw(movingShare: number, hasTime: () => boolean): boolean {
    if (this.#isStale) for (const [index, target] of this.targets.entries()) this.#mountIn(target, index);
    if (this.#seen.statuses !== this.scene.counts.statuses) {
      this.#showStatus();
      if (!this.#isBehind) this.#finishLoads();
    }
    if (!this.#isBehind || !(this.isMoving || hasTime())) return false;
    const steps = this.#isStale || !this.#drawing ? this.#beginDrawing(movingShare) : this.#drawing;
    const isUrgent = this.isMoving || this.#restarts > MAX_RESTARTS;
    for (let step = steps.next(); !step.done; step = steps.next()) {
      if (!isUrgent && (step.value || !hasTime())) return false;
    }
    this.#drawing = undefined;
    this.revision++;
    this.#finishLoads();
    return true;
  }

  remove(): void {
    for (const view of this.views.splice(0)) view?.remove();
  }

  get #isBehind(): boolean {
    return this.#isStale || this.#drawing !== undefined;
  }

  #beginDrawing(movingShare: number): Drawing {
    const { isMoving, mode } = this;
    const size = this.measurements[0]?.sceneBox.size ?? { width: 0, height: 0 };
    const share = Math.min(this.#share, isMoving ? movingShare : 1);
    const bodies = this.#bodies.build(size, { share, isMoving, atRest: this.#leavesClipsToCss });
    const targets = this.measurements.flatMap((measurement, index) => {
      const view = this.views[index];
      return measurement && view ? { view, measurement } : [];
    });
    this.#restarts = this.#drawing ? this.#restarts + 1 : 0;
    this.#isStale = false;
    this.#drawing = drawing({ bodies, mode, isMoving }, targets);
    return this.#drawing;
  }

  #measureIn(target: RenderTarget, index: number): Measurement | undefined {
    const { scene } = this;
    const host = target.copyOf(scene.element);
    if (this.views[index]?.host !== host || (host && !this.views[index]?.isIntact)) this.#isStale = true;
    if (!host?.checkVisibility()) return undefined;
    const size = { width: host.clientWidth, height: host.clientHeight };
    const place = scene.placer(size);
    const meshes = scene.meshes.filter((mesh) => mesh.plans.length > 0 && !mesh.isHidden);
    const points = meshes.flatMap((mesh) => {
      const matrix = place(mesh);
      return cornersOf(mesh.extent.bounds).flatMap((corner) => transformPoint(matrix, corner));
    });
    const sceneBox = { scene, host, size, corners: cornersOf(boundsOf(points)) };
    return { sceneBox, projection: target.projection(sceneBox) };
  }

  #mountIn(target: RenderTarget, index: number): void {
    const [host, view] = [target.copyOf(this.scene.element), this.views[index]];
    if (view?.host === host && view?.isIntact) return;
    view?.remove();
    this.views[index] = host && new SceneView(target, host);
    this.#seen.statuses = -1;
  }

  #followMotion(timeMs: number, hasMoved: boolean, isPosed: boolean): void {
    const motion = this.#motion;
    // On a slow device a frame alone can be longer than the gap.
    const hasPaused = timeMs - motion.lastMs > MOTION_GAP_MS && motion.quietFrames > 1;
    if (hasPaused) motion.changes = 0;
    if (hasMoved || isPosed) Object.assign(motion, { changes: motion.changes + 1, lastMs: timeMs, quietFrames: 0 });
    else motion.quietFrames++;
    this.isMoving = isPosed || motion.changes >= CHANGES_TO_MOVE;
  }

  /** A scene that moves where nobody can see it is left as it is until it shows or rests. */
  #isInView(): boolean {
    const host = this.measurements[0]?.sceneBox.host;
    if (!host || this.targets[0].isWorld) return !!host;
    const { top, bottom, left, right } = host.getBoundingClientRect();
    const { innerWidth, innerHeight } = host.ownerDocument.defaultView ?? window;
    const margin = innerHeight / 2;
    return bottom > -margin && top < innerHeight + margin && right > -margin && left < innerWidth + margin;
  }

  #showStatus(): void {
    this.#seen.statuses = this.scene.counts.statuses;
    for (const view of this.views) if (view) showStatus(view.element, this.scene);
  }

  #finishLoads(): void {
    const { meshes } = this.scene;
    for (const mesh of meshes) if (mesh.loading.state === "loading" && !mesh.isPlanning) mesh.loading.finish();
    if (this.#seen.statuses !== this.scene.counts.statuses) this.#showStatus();
    for (const mesh of meshes)
      mesh.loading.announce(() => ({
        polygons: mesh.plans.reduce((sum, plan) => sum + plan.polygons.length, 0),
        clips: mesh.player.clips,
      }));
  }
}
