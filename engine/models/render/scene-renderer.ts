import { IDENTITY, isUsable } from "../../math/matrix.ts";
import type { Mode } from "../../mesh/projection/leaf-attributes.ts";
import type { Mesh } from "../scene/mesh.ts";
import type { Picked, Scene } from "../scene/scene.ts";
import { SceneBodies } from "../scene/scene-bodies.ts";
import { chooseMode, type ModeChoice, UNDRAWN } from "./choose-mode.ts";
import { Draft, needsDraft } from "./draft.ts";
import { type Drawing, type DrawTarget, drawing } from "./drawing.ts";
import type { LiveCause, Measurement } from "./eye-projection.ts";
import { isNearViewport, isSameMeasurement, measure } from "./measure.ts";
import { Motion } from "./motion.ts";
import { Predictor } from "./predictor.ts";
import type { RenderTarget } from "./render-target.ts";
import { SceneView } from "./scene-view.ts";
import { showStatus } from "./status.ts";
import { type SharedViews, ViewJob } from "./view-job.ts";

export interface Turn {
  timeMs: number;
  /** Whether a moving scene may begin a new picture. */
  mayUpdate: boolean;
  /** Whether there is time to move its leaves meanwhile, and whether this is a frame for that. */
  slides: boolean;
  maySlide: boolean;
  /** Whether a still one may go on with its picture. */
  hasTime(): boolean;
}

/** A picture that changes keep overtaking is then drawn in one go, or it would never show. */
const MAX_RESTARTS = 2;
/** Between the view plans of a motion. Sliding leaves fill the time, but cannot follow a clip. */
const LEAST_INTERVAL_MS = 75;

/** One scene in all of a loop's render targets. It decides when the scene needs drawing, and how. */
export class SceneRenderer {
  readonly views: (SceneView | undefined)[] = [];
  measurements: (Measurement | undefined)[] = [];
  choice: ModeChoice = UNDRAWN;
  /** Why it cannot be one picture among the other things in the scene layout. */
  crossing: LiveCause | undefined;
  /** Counts draws. */
  revision = 0;
  /** Whether it is in the viewport, or near it. */
  isInView = false;
  /** Whether the last frame moved the leaves of a view plan. */
  hasSlid = false;
  #hasMoved = false;
  #askedAtMs = Number.NEGATIVE_INFINITY;
  #bodies: SceneBodies;
  #motion = new Motion();
  #predictor = new Predictor();
  #seen = { moves: -1, changes: -1, statuses: -1 };
  /** The scene's count of changes when the latest picture was begun. */
  #begunAtChanges = -1;
  #isStale = false;

  /** The view plan that is on its way, the one being written, and the one that shows. */
  #jobs: { awaited?: ViewJob; writing?: ViewJob; shown?: ViewJob } = {};
  #drawing: Drawing | undefined;
  #draft: Draft | undefined;
  #restarts = 0;

  constructor(
    readonly scene: Scene,
    private readonly targets: RenderTarget[],
    private readonly sharedViews: SharedViews,
  ) {
    this.#bodies = new SceneBodies(scene);
  }

  get mode(): Mode {
    return this.choice.mode;
  }

  get isMoving(): boolean {
    return this.#motion.isMoving;
  }

  get isAwaitingPlan(): boolean {
    return this.#jobs.awaited !== undefined;
  }

  get isWriting(): boolean {
    return this.#drawing !== undefined;
  }

  get polygons(): number {
    // An estimate must not choose the mode for a mesh whose real count is about to come.
    const known = this.scene.meshes.filter((mesh) => !mesh.isPlanning || mesh.plans.length > 0 || mesh.needsViewPlan);
    return known.reduce((sum, { polygons }) => sum + polygons, 0);
  }

  get isDue(): boolean {
    const { changes, moves, statuses } = this.scene.counts;
    const seen = this.#seen;
    return this.#isBehind || changes !== seen.changes || moves !== seen.moves || statuses !== seen.statuses;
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
    const { scene, isMoving: wasMoving, choice: before } = this;
    const { counts, meshes } = scene;
    let hasMoved = counts.moves !== this.#seen.moves;
    const hasChanged = counts.changes !== this.#seen.changes;
    const isPlaying = meshes.some(({ player }) => player.isPlaying);
    Object.assign(this.#seen, { moves: counts.moves, changes: counts.changes });
    if (measures || hasMoved || hasChanged || this.#motion.isStirring) {
      if (this.#measure()) hasMoved ||= !hasChanged;
    }
    const [first] = this.measurements;
    const needsLive = first?.projection.needsLive ?? this.crossing ?? this.#embedInWorld;
    this.choice = chooseMode(scene, {
      needsLive,
      polygons: this.polygons,
      isMoving: wasMoving,
      eyes: this.targets.length,
    });
    this.#hasMoved = hasMoved;
    if (hasChanged && scene.hasPagesPicture) this.#seen.statuses = -1;
    const isPosed = isPlaying && !this.choice.leavesClipsToCss;
    this.#motion.frame(timeMs, hasMoved, isPosed);
    if (this.isMoving && first)
      this.#predictor.note(timeMs, [first.projection.pose, ...meshes.map(scene.placer(first.sceneBox.size))]);
    else this.#predictor.rest();
    const isOtherWay = this.choice.mode !== before.mode || this.choice.plansView !== before.plansView;
    if (hasMoved || hasChanged || isPosed || wasMoving !== this.isMoving || isOtherWay) this.#isStale = true;
    return this.#motion.isStirring || (isPlaying && meshes.some(({ player }) => !player.loops));
  }

  /** Says whether it drew. */
  draw(turn: Turn): boolean {
    if (this.#isStale) for (const [index, target] of this.targets.entries()) this.#mountIn(target, index);
    // A scene that nobody can see is left as it is until it shows, but the page is still told that it has loaded.
    if (!this.isInView) this.#begunAtChanges = this.scene.counts.changes;
    if (this.#draft?.show() || this.#seen.statuses !== this.scene.counts.statuses) this.#showStatus();
    const hasDrawn = this.#isBehind && this.#advance(turn);
    if (hasDrawn || !this.#isBehind) this.#finishLoads();
    // Leaves that have just been written cost nothing more to slide.
    const slides = hasDrawn ? turn.slides : turn.maySlide;
    this.hasSlid = slides && this.#hasMoved && !!this.#jobs.shown?.isMoving && this.isInView;
    if (this.#motion.isStirring)
      for (const [index, measurement] of this.measurements.entries())
        if (measurement) this.views[index]?.follow(measurement, this.hasSlid);
    return hasDrawn;
  }

  remove(): void {
    for (const view of this.views.splice(0)) view?.remove();
    for (const job of Object.values(this.#jobs)) job?.release();
    this.#jobs = {};
    this.#dropDraft();
  }

  #dropDraft(): void {
    this.#draft?.remove();
    if (this.#draft?.isShown) this.#seen.statuses = -1;
    this.#draft = undefined;
  }

  get #isBehind(): boolean {
    return (this.#isStale && this.isInView) || this.#drawing !== undefined || this.isAwaitingPlan;
  }

  /** In the scene layout a frame hangs apart from the picture's plane, so only the browser can order the two. */
  get #embedInWorld(): LiveCause | undefined {
    const mesh = this.targets[0].isWorld ? this.scene.meshes.find(({ embed }) => embed) : undefined;
    return mesh && { kind: "crosses", other: mesh.element };
  }

  /** Says whether anything differs from the last time. */
  #measure(): boolean {
    const { scene, targets, measurements: before } = this;
    this.measurements = targets.map((target) => measure(scene, target));
    for (const [index, target] of targets.entries()) {
      const [host, view] = [target.copyOf(scene.element), this.views[index]];
      if (view?.host !== host || (host && !view?.isIntact)) this.#isStale = true;
    }
    const [first] = this.measurements;
    this.isInView = !!first && (targets[0].isWorld || isNearViewport(first));
    return !this.measurements.every((measurement, index) => isSameMeasurement(measurement, before[index]));
  }

  #advance({ timeMs, mayUpdate, hasTime }: Turn): boolean {
    const { isMoving } = this;
    if (!isMoving && !hasTime()) return false;
    this.#collectPlan(timeMs);
    const isFree = !this.isAwaitingPlan && (this.choice.plansView ? isMoving || !this.#drawing : !this.#jobs.writing);
    // Live leaves follow a motion by one transform, which needs no pacing.
    const isPaced = isMoving && (this.mode === "projected" || this.scene.meshes.some(({ player }) => !player.isRigid));
    const isSoon =
      this.choice.plansView &&
      timeMs - this.#askedAtMs < LEAST_INTERVAL_MS &&
      !this.scene.meshes.some(({ player }) => player.isPlaying);
    if (this.#isStale && this.isInView && isFree && ((mayUpdate && !isSoon) || !isPaced)) this.#begin(timeMs);
    const steps = this.#drawing;
    if (!steps) return false;
    const isUrgent = (isMoving && !this.#jobs.writing) || this.#restarts > MAX_RESTARTS;
    for (let step = steps.next(); !step.done; step = steps.next())
      if (!isUrgent && (step.value || !(isMoving || hasTime()))) return false;
    this.#jobs.shown?.release();
    this.#jobs = { awaited: this.#jobs.awaited, shown: this.#jobs.writing };
    this.#drawing = undefined;
    this.#dropDraft();
    this.revision++;
    return true;
  }

  #collectPlan(timeMs: number): void {
    const job = this.#jobs.awaited;
    if (!job) return;
    // A fine picture of where it was is of no use once it moves, unless there is no other.
    const isOvertaken = this.isMoving && !job.isMoving && (!!this.#draft || !!this.views[0]?.leafCount);
    const isAstray = job.outcome?.targets.some(({ view }) => !this.views.includes(view));
    if (isOvertaken || isAstray || this.mode === "live") {
      job.release();
      if (!isOvertaken || !this.#draft?.isShown) this.#dropDraft();
      this.#jobs.awaited = undefined;
      this.#isStale = true;
    } else if (job.outcome && !this.#jobs.writing) {
      const { isMoving, askedAtMs, outcome } = job;
      if (isMoving) this.#predictor.noteShown(askedAtMs, timeMs);
      this.#jobs = { writing: job, shown: this.#jobs.shown };
      this.#restarts = 0;
      this.#drawing = drawing({ bodies: outcome.bodies, mode: "projected", isMoving }, outcome.targets);
    }
  }

  #begin(timeMs: number): void {
    const { scene, isMoving, mode } = this;
    const { share, leavesClipsToCss: atRest } = this.choice;
    const targets = this.measurements.flatMap((measurement, index): DrawTarget | [] => {
      const view = this.views[index];
      return measurement && view ? { view, measurement } : [];
    });
    const isSeen = targets.every(
      ({ measurement: { projection } }) => isUsable(projection.camera) && isUsable(projection.plane ?? IDENTITY),
    );
    const plansView = this.choice.plansView && targets.length > 0 && isSeen;
    const size = this.measurements[0]?.sceneBox.size ?? { width: 0, height: 0 };
    const bodies = this.#bodies.build(size, { share, isMoving, atRest, onlyOverlays: this.choice.plansView });
    this.#isStale = false;
    this.#begunAtChanges = scene.counts.changes;
    if (plansView) {
      this.#askedAtMs = timeMs;
      const predictor = isMoving ? this.#predictor : undefined;
      const order = { scene, targets, overlays: bodies, predictor, timeMs };
      if (!isMoving && needsDraft(targets)) this.#draft ??= new Draft(order, this.sharedViews);
      this.#jobs.awaited = new ViewJob({ ...order, after: this.#draft?.job }, this.sharedViews);
      return;
    }
    // The view plan shows until there are polygons for all sides to take its place.
    if (this.#jobs.shown && scene.meshes.some(({ isPlanning, plans }) => isPlanning && plans.length === 0)) return;
    this.#restarts = this.#drawing ? this.#restarts + 1 : 0;
    this.#drawing = drawing({ bodies, mode, isMoving }, targets);
  }

  #mountIn(target: RenderTarget, index: number): void {
    const [host, view] = [target.copyOf(this.scene.element), this.views[index]];
    if (view?.host === host && view?.isIntact) return;
    view?.remove();
    this.views[index] = host && new SceneView(target, host);
    this.#seen.statuses = -1;
  }

  #showStatus(): void {
    this.#seen.statuses = this.scene.counts.statuses;
    for (const view of this.views) if (view) showStatus(view.element, this.scene, !!this.#draft?.isShown);
  }

  /** Those of its view plan where one shows. */
  #polygonsOf(mesh: Mesh): number {
    const bodies = this.#jobs.shown?.outcome?.bodies.filter(({ source }) => source?.mesh === mesh) ?? [];
    return bodies.length > 0 && mesh.needsViewPlan
      ? bodies.reduce((sum, { plan }) => sum + plan.polygons.length, 0)
      : mesh.polygons;
  }

  #finishLoads(): void {
    const { meshes, counts } = this.scene;
    const drawn = this.#jobs.shown?.outcome?.bodies;
    const isDrawn = (mesh: Mesh): boolean =>
      drawn?.some(({ key, source }) => source && mesh.submeshes.get(source.submesh) === key) ||
      (this.#begunAtChanges === counts.changes && !(this.isAwaitingPlan && mesh.hasGeometry && !mesh.isHidden));
    for (const mesh of meshes)
      if (mesh.loading.state === "loading" && !mesh.isPlanning && isDrawn(mesh)) mesh.loading.finish();
    if (this.#seen.statuses !== counts.statuses) this.#showStatus();
    for (const mesh of meshes)
      mesh.loading.announce(() => ({
        polygons: this.#polygonsOf(mesh),
        isDeferred: !this.isInView,
        clips: mesh.player.clips,
      }));
  }
}
