import { matches } from "../../../core/dom/nodes.ts";
import type { FrameLoop } from "../../../core/frame-loop.ts";
import { Signal } from "../../../core/signal.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import type { Point } from "../../../math/plane.ts";
import { conjugate, type Quaternion, rotate } from "../../../math/quaternion.ts";
import type { Vec3 } from "../../../math/vector.ts";
import type { Environment } from "../../environment/environment.ts";
import { Marker } from "../../mirror/state/marker.ts";
import { setSelected, stateMark } from "../../mirror/tree/marks.ts";
import type { Mirror } from "../../mirror/tree/mirror.ts";
import type { Stage } from "../../view/stage/stage.ts";
import { Attraction } from "./attraction.ts";
import { Cursor } from "./cursor.ts";
import { Dwell, type Pace } from "./dwell.ts";
import { AHEAD, hitPanel, hitScene } from "./hit-test.ts";
import { LivePointer } from "./live-pointer.ts";
import { caretAt, copiesAround, describeHit, type GazeTarget, type Region } from "./target.ts";

export type { GazeTarget, Region };

/** Says what one of the engine's own displays shows along a line of sight. `depth` is in cm. */
export type OverlayHitTest = (direction: Vec3) => { element: Element; depth: number; region: Region } | null;

/** Says whether it took the key. */
export type KeyHandler = (event: KeyboardEvent) => boolean;

/** Things also move under a still head by animation, or as images load, and nothing reports that. */
const IDLE_LOOK_INTERVAL_MS = 200;
/** A look that takes longer than this buys a frame of rest per multiple, which goes to drawing the view. */
const LOOK_BUDGET_MS = 1.5;
const MAX_REST_FRAMES = 2;
const PRESS_MS = 120;
const SLIDERS = "input[type=range], [role~=slider]";

/** Finds what the head points at, and hovers and clicks it. */
export class Gaze {
  target: GazeTarget | null = null;
  /** When the target becomes another element. */
  readonly changed = new Signal();
  readonly clicked = new Signal<[GazeTarget]>();
  /** A script has pointed the head at something on the page. */
  readonly aimed = new Signal();
  readonly pointer = new LivePointer();
  readonly cursors: Cursor[];
  /** How far off the page was last seen, in the px of its world. Off any target the cursor stays there. */
  pageDepth = 0;
  #env: Environment;
  #stage: Stage;
  #mirror: Mirror;
  #regions = new Set<(eyeElement: Element) => Region | null>();
  #displays = new Set<OverlayHitTest>();
  #keyHandlers = new Set<KeyHandler>();
  #hovered = new Marker(setSelected);
  #pressed = Marker.ofAttribute(stateMark("active"));
  #dwell = new Dwell<Element>();
  #attraction = new Attraction((aim) => this.#castOnPage(aim));
  #lookedAt = Number.NEGATIVE_INFINITY;
  #restFrames = 0;
  #pressedUntil = 0;
  #isUntouched = true;
  #usesButton = false;

  constructor(env: Environment, stage: Stage, mirror: Mirror) {
    this.#env = env;
    this.#stage = stage;
    this.#mirror = mirror;
    this.cursors = stage.eyes.map((eye) => new Cursor(eye));
  }

  /** `resolve` is given the element that the left eye sees, and claims it by returning a region. */
  addRegion(resolve: (eyeElement: Element) => Region | null): Undo {
    this.#regions.add(resolve);
    return () => void this.#regions.delete(resolve);
  }

  /** Displays are in front of the page. Among them the nearest wins. */
  addDisplay(display: OverlayHitTest): Undo {
    this.#displays.add(display);
    this.invalidate();
    return undoAll(() => this.#displays.delete(display), this.invalidate);
  }

  /** `handler` hears of real key presses before the page and the engine's own keys, and after earlier handlers. */
  addKeyHandler(handler: KeyHandler): Undo {
    this.#keyHandlers.add(handler);
    return () => void this.#keyHandlers.delete(handler);
  }

  /** Says whether a handler took the key. */
  offerKey(event: KeyboardEvent): boolean {
    return [...this.#keyHandlers].some((handler) => handler(event));
  }

  /** Looks again in the next frame. */
  readonly invalidate = (): void => {
    this.#lookedAt = Number.NEGATIVE_INFINITY;
  };

  /** Counts as the user choosing exactly what is now under the cursor. */
  wake(): void {
    this.#isUntouched = false;
    this.#restFrames = 0;
    this.#dwell.wake();
    this.#attraction.release(this.#env.head.orientation);
    this.invalidate();
  }

  /** What is under the cursor came there by itself, so no dwell runs until the head turns. */
  rest(): void {
    this.#dwell.rest(this.#env.head.orientation);
  }

  start(loop: FrameLoop): Undo {
    // Whatever happens to be in the middle of the page must not be clicked just because VR came on.
    this.rest();
    return undoAll(
      () => this.pointer.moveTo(null),
      this.#env.head.moved.on(this.invalidate),
      this.#mirror.changed.on(this.invalidate),
      this.#mirror.listen(["scroll"], this.invalidate),
      this.#stage.resized.on(this.invalidate),
      loop.on("gaze", (timeMs) => this.#step(timeMs)),
    );
  }

  /** Clicks what is under the cursor now, as the viewer's button does. */
  click(): void {
    this.#stage.pose();
    this.#look(performance.now(), true);
    this.#usesButton = true;
    this.#dwell.spend(this.target?.clickable ?? null, this.#env.head.orientation);
    this.#press();
  }

  #press(): void {
    const { target } = this;
    this.#isUntouched = false;
    if (!target) return;
    this.#pressed.mark(copiesAround(target, this.#stage.eyes[0].document, this.#mirror));
    this.#pressedUntil = performance.now() + PRESS_MS;
    if (target.region?.activate) target.region.activate();
    else if (target.live) this.pointer.click(target.live, target.point, caretAt(target, this.#mirror));
    this.clicked.emit(target);
  }

  readonly #pace: Pace = (clicks) => {
    const { dwell, dwellTime } = this.#env.config;
    const { pace, alwaysDwells } = this.target?.region ?? {};
    if (!dwell && !alwaysDwells) return null;
    // Quick keys would fire while someone who types with the button is still taking aim.
    const share = pace && !this.#usesButton ? pace(clicks) : clicks === 0 ? 1 : null;
    return share === null ? null : share * dwellTime;
  };

  #step(timeMs: number): void {
    if (this.#restFrames > 0) this.#restFrames--;
    else if (timeMs - this.#lookedAt > IDLE_LOOK_INTERVAL_MS) {
      const began = performance.now();
      this.#lookedAt = timeMs;
      this.#look(timeMs, false);
      this.#restFrames = Math.min(MAX_REST_FRAMES, Math.floor((performance.now() - began) / LOOK_BUDGET_MS));
    }
    if (timeMs > this.#pressedUntil) this.#pressed.mark([]);
    const clickable = this.target?.clickable ?? null;
    // An author who marks an element for gaze expects it to work from the first frame.
    if (this.#isUntouched && clickable && matches(clickable, "[vr-action]")) this.wake();
    const isSlider = clickable !== null && matches(clickable, SLIDERS);
    if (this.#dwell.update(clickable, this.#env.head.orientation, timeMs, this.#pace, isSlider)) {
      this.#usesButton = false;
      this.#press();
    }
    for (const cursor of this.cursors) cursor.showProgress(this.#dwell.progress);
  }

  #look(timeMs: number, isForClick: boolean): void {
    const { config, head } = this.#env;
    let aim = head.orientation;
    let target = this.#castOnDisplays(aim) ?? this.#castOnPage(aim);
    if (config.attract && !target?.clickable && !target?.region) {
      ({ aim, target } = this.#attraction.find(aim, timeMs, isForClick) ?? { aim, target });
    }
    if (target && !target.isInOverlay) this.pageDepth = target.depth;
    const previous = this.target;
    this.target = target;
    this.#hovered.mark(target ? copiesAround(target, this.#stage.eyes[0].document, this.#mirror) : []);
    const depth = target?.depth ?? (this.pageDepth || this.#stage.panel.distance);
    const slope = this.#slopeOf(aim);
    for (const cursor of this.cursors) cursor.place(slope, depth, target);
    this.pointer.moveTo(target?.live ?? null, target?.point);
    if (previous?.element !== target?.element) this.changed.emit();
  }

  /** Where a line of sight is in the view, as tangents from its middle. */
  #slopeOf(aim: Quaternion): Point {
    const [x, y, z] = rotate(conjugate(this.#env.head.orientation), rotate(aim, AHEAD));
    return { x: x / -z, y: y / -z };
  }

  #castOnDisplays(aim: Quaternion): GazeTarget | null {
    const hits = [...this.#displays].flatMap((display) => display(rotate(aim, AHEAD)) ?? []);
    const [nearest] = hits.sort((a, b) => a.depth - b.depth);
    if (!nearest) return null;
    return describeHit({ ...nearest, point: { x: 0, y: 0 }, isInOverlay: true }, nearest.region, this.#mirror);
  }

  #castOnPage(aim: Quaternion): GazeTarget | null {
    const stage = this.#stage;
    const direction = rotate(aim, AHEAD);
    const hit = stage.sceneRoot
      ? hitScene(stage, this.#mirror, direction, this.#slopeOf(aim), this.pageDepth || stage.panel.distance)
      : hitPanel(stage, this.#mirror, direction);
    if (!hit) return null;
    let region: Region | null = null;
    for (const resolve of this.#regions) region ??= resolve(hit.element);
    return describeHit(hit, region, this.#mirror);
  }
}
