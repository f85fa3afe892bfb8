import { Signal } from "../../core/signal.ts";
import type { Undo } from "../../core/undo.ts";
import type { Presenter, Scene } from "../scene/scene.ts";
import { Governor } from "./governor.ts";
import { Showing } from "./showing.ts";
import type { Site } from "./site.ts";

/** After anything stirs, scenes are measured in every frame for this long, in case it goes on. */
const ALERT_MS = 250;
/** Nothing reports a Web Animation or a changed rule, so scenes are also measured this often. */
export const HEARTBEAT_MS = 400;
/** Still scenes take turns, so that a page with a hundred costs no more in a frame than one with a few. */
const MEASURED_PER_FRAME = 4;
/** Still pictures that do not fit in this much of a frame wait for the next. */
const FRAME_WORK_MS = 12;

/** Draws scenes in one set of sites: the flat page, or the eyes. */
export class Display {
  readonly showings = new Map<Scene, Showing>();
  readonly drew = new Signal();
  /** Between measuring and drawing, in the frames that measured. */
  readonly measured = new Signal<[timeMs: number]>();
  #governor = new Governor();
  #isStirred = true;
  #alertUntilMs = 0;
  #sweptAtMs = Number.NEGATIVE_INFINITY;
  #unmeasured = new Set<Showing>();

  constructor(
    readonly sites: Site[],
    private readonly presenter: Presenter,
  ) {}

  /** Whether all that has been asked for is loaded and drawn. */
  get isSettled(): boolean {
    return [...this.showings.values()].every(
      ({ scene, isDue, isMoving }) =>
        (isMoving || !isDue) &&
        scene.meshes.every((mesh) => mesh.loading.state !== "loading" && (isMoving || !mesh.isPlanning)),
    );
  }

  show(scene: Scene): Undo {
    const showing = new Showing(scene, this.sites);
    this.showings.set(scene, showing);
    scene.presenter = this.presenter;
    scene.pick = (element) => showing.pick(element);
    scene.changed();
    return () => {
      if (this.showings.get(scene) === showing) this.showings.delete(scene);
      this.#unmeasured.delete(showing);
      showing.remove();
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
    const showings = [...this.showings.values()];
    if (isAlert || timeMs - this.#sweptAtMs >= HEARTBEAT_MS) {
      this.#sweptAtMs = timeMs;
      for (const showing of showings) this.#unmeasured.add(showing);
    }
    const measured = new Set([...this.#unmeasured].slice(0, MEASURED_PER_FRAME));
    let isBusy = false;
    for (const showing of showings) {
      showing.scene.parts.sync();
      if (showing.scene.parts.advance(timeMs)) isBusy = true;
      if (showing.look(timeMs, measured.has(showing))) isBusy = true;
    }
    for (const showing of measured) this.#unmeasured.delete(showing);
    if (measured.size > 0) this.measured.emit(timeMs);

    const moving = showings.filter(({ isRedrawing }) => isRedrawing);
    const polygons = moving.reduce((sum, showing) => sum + showing.polygons, 0);
    const isWaiting = moving.some(({ scene }) => scene.meshes.some(({ isPlanning }) => isPlanning));
    this.#governor.frame(timeMs, isWaiting ? 0 : polygons);
    let deadline: number | undefined;
    // The first still picture of a frame always has time, or a busy moving one would starve the rest.
    const hasTime = (): boolean => {
      deadline ??= performance.now() + FRAME_WORK_MS;
      return performance.now() < deadline;
    };
    let hasDrawn = false;
    for (const showing of showings) if (showing.draw(this.#governor.budget / (polygons || 1), hasTime)) hasDrawn = true;
    if (hasDrawn) this.drew.emit();
    return isBusy || isAlert || this.#unmeasured.size > 0 || showings.some(({ isDue }) => isDue);
  }
}
