import { Signal } from "../../core/signal.ts";
import type { Undo } from "../../core/undo.ts";
import type { Navigation, Scene } from "../scene/scene.ts";
import { SharedWork } from "../scene/shared-work.ts";
import { type FrameWork, Pacer } from "./pacer.ts";
import type { RenderTarget } from "./render-target.ts";
import { SceneRenderer } from "./scene-renderer.ts";
import type { SharedViews } from "./view-job.ts";

/** After anything stirs, scenes are measured in every frame for this long, in case it goes on. */
const ALERT_MS = 250;
/** Nothing reports a Web Animation or a changed rule, so scenes are also measured this often. */
export const HEARTBEAT_MS = 400;
/** Still scenes take turns, so that a page with a hundred costs no more in a frame than one with a few. */
const MEASURED_PER_FRAME = 4;
/** Still pictures that do not fit in this much of a frame wait for the next. */
const FRAME_WORK_MS = 12;
/** Head tracking needs the frames more than a flat page does, and there each slide is painted afresh in every eye. */
const PACES = {
  vr: { share: 0.15, longestWaitMs: 2300, slideGap: 1 },
  flat: { share: 0.5, longestWaitMs: 60, slideGap: 0 },
};

/** Draws scenes in one set of render targets: the flat page, or the eyes. */
export class RenderLoop {
  readonly renderers = new Map<Scene, SceneRenderer>();
  readonly drew = new Signal();
  /** Between measuring and drawing, in the frames that measured. */
  readonly measured = new Signal<[timeMs: number]>();
  #pacer: Pacer;
  #work: FrameWork = { hasDrawn: false, hasSlid: false, isAwaiting: false };
  #views: SharedViews = new SharedWork();
  #isStirred = true;
  #alertUntilMs = 0;
  #sweptAtMs = Number.NEGATIVE_INFINITY;
  #unmeasured = new Set<SceneRenderer>();

  constructor(
    readonly targets: RenderTarget[],
    private readonly presenter: Navigation,
  ) {
    this.#pacer = new Pacer(targets[0].isVr ? PACES.vr : PACES.flat);
  }

  /** Whether all that has been asked for is loaded and drawn. */
  get isSettled(): boolean {
    return [...this.renderers.values()].every(
      ({ scene, isDue, isMoving }) =>
        (isMoving || !isDue) &&
        scene.meshes.every((mesh) => mesh.loading.state !== "loading" && (isMoving || !mesh.isPlanning)),
    );
  }

  show(scene: Scene): Undo {
    const renderer = new SceneRenderer(scene, this.targets, this.#views);
    this.renderers.set(scene, renderer);
    const withdraw = scene.present({
      ...this.presenter,
      pick: (element) => renderer.pick(element),
      isInView: () => renderer.isInView,
    });
    scene.changed();
    return () => {
      if (this.renderers.get(scene) === renderer) this.renderers.delete(scene);
      this.#unmeasured.delete(renderer);
      withdraw();
      renderer.remove();
    };
  }

  /** Something may have moved or resized a scene's box. */
  readonly remeasure = (): void => {
    this.#sweptAtMs = Number.NEGATIVE_INFINITY;
  };

  /** Something may be about to, such as an animation whose first frame moves nothing. */
  readonly stir = (): void => {
    this.#isStirred = true;
  };

  /** Says whether it needs the next frame too. */
  step(timeMs: number): boolean {
    if (this.#isStirred) this.#alertUntilMs = timeMs + ALERT_MS;
    this.#isStirred = false;
    const isAlert = timeMs < this.#alertUntilMs;
    const renderers = [...this.renderers.values()];
    if (isAlert || timeMs - this.#sweptAtMs >= HEARTBEAT_MS) {
      this.#sweptAtMs = timeMs;
      for (const renderer of renderers) this.#unmeasured.add(renderer);
    }
    const measured = new Set([...this.#unmeasured].slice(0, MEASURED_PER_FRAME));
    let isBusy = false;
    for (const renderer of renderers) {
      renderer.scene.elements.sync();
      if (renderer.scene.elements.advance(timeMs)) isBusy = true;
      if (renderer.prepare(timeMs, measured.has(renderer))) isBusy = true;
    }
    for (const renderer of measured) this.#unmeasured.delete(renderer);
    if (measured.size > 0) this.measured.emit(timeMs);

    if (renderers.some(({ isMoving }) => isMoving)) this.#pacer.frame(timeMs, this.#work);
    else this.#pacer.rest(timeMs);
    let deadline: number | undefined;
    // The first still picture of a frame always has time, or a busy moving one would starve the rest.
    const hasTime = (): boolean => {
      deadline ??= performance.now() + FRAME_WORK_MS;
      return performance.now() < deadline;
    };
    let hasDrawn = false;
    const { mayUpdate, slides, maySlide } = this.#pacer;
    for (const renderer of renderers)
      if (renderer.draw({ timeMs, hasTime, mayUpdate, slides, maySlide })) hasDrawn = true;
    this.#work = {
      hasDrawn: hasDrawn || renderers.some(({ isWriting }) => isWriting),
      hasSlid: renderers.some(({ hasSlid }) => hasSlid),
      isAwaiting: renderers.some(({ isAwaitingPlan }) => isAwaitingPlan),
    };
    if (hasDrawn) this.drew.emit();
    return isBusy || isAlert || this.#unmeasured.size > 0 || renderers.some(({ isDue }) => isDue);
  }
}
