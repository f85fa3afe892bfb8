import { ancestry, matches } from "../../../core/dom/nodes.ts";
import type { FrameLoop } from "../../../core/frame-loop.ts";
import { Signal } from "../../../core/signal.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import type { Point } from "../../../math/plane.ts";
import { conjugate, degreesBetween, type Quaternion, rotate } from "../../../math/quaternion.ts";
import type { Vec3 } from "../../../math/vector.ts";
import type { Environment } from "../../environment/environment.ts";
import { Marker } from "../../mirror/state/marker.ts";
import { setSelected, stateMark } from "../../mirror/tree/marks.ts";
import type { Mirror } from "../../mirror/tree/mirror.ts";
import type { Stage } from "../../view/stage/stage.ts";
import { LivePointer } from "../pointer/live-pointer.ts";
import { answerPointerQueries } from "../pointer/page-queries.ts";
import { Attraction } from "./attraction.ts";
import { Cursor } from "./cursor.ts";
import { Dwell, type Pace } from "./dwell.ts";
import { AHEAD, hitPanel, hitScene } from "./hit-test.ts";
import { innerScrollers } from "./inner-scrollers.ts";
import { type PointerAction, Presser } from "./presser.ts";
import { copiesAround, describeHit, type GazeTarget, type Region } from "./target.ts";

export type { GazeTarget, PointerAction, Region };

/** Says what one of the engine's own displays shows along a line of sight. `depth` is in cm. */
export type OverlayHitTest = (direction: Vec3) => { element: Element; depth: number; region: Region } | null;

/** Is given what the left eye sees, and where in its viewport, and claims it by returning a region. */
type RegionResolver = (eyeElement: Element, point: Point) => Region | null;

/** Says whether it took the key. */
export type KeyHandler = (event: KeyboardEvent) => boolean;

/** Things also move under a still head by animation, or as images load, and nothing reports that. */
const IDLE_LOOK_INTERVAL_MS = 200;
/** A look that takes longer than this buys a frame of rest per multiple, which goes to drawing the view. */
const LOOK_BUDGET_MS = 1.5;
const MAX_REST_FRAMES = 2;
const PRESS_MS = 120;
/** A dwell on no element in particular starts again when the head has turned this far. */
const SPOT_DEGREES = 1.5;
const SLIDERS = "input[type=range], [role~=slider]";

/** Finds what the head points at, and hovers and clicks it. */
export class Gaze {
  target: GazeTarget | null = null;
  /** When the target becomes another element. */
  readonly changed = new Signal();
  readonly clicked: Signal<[GazeTarget]>;
  /** A script has pointed the head at something on the page. */
  readonly aimed = new Signal();
  readonly pointer: LivePointer;
  readonly presser: Presser;
  readonly cursors: Cursor[];
  /** By the copy of their frame in the left eye. */
  readonly innerScrollers = innerScrollers;
  /** How far off the page was last seen, in the px of its world. Off any target the cursor stays there. */
  pageDepth = 0;
  #env: Environment;
  #stage: Stage;
  #mirror: Mirror;
  #regions = new Set<RegionResolver>();
  #displays = new Set<OverlayHitTest>();
  #keyHandlers = new Set<KeyHandler>();
  #hovered = new Marker(setSelected);
  #pressed = Marker.ofAttribute(stateMark("active"));
  #dwell = new Dwell<object>();
  #spot: { pose: Quaternion } | null = null;
  #pinned: Element[] = [];
  #attraction = new Attraction((aim) => this.#castOnPage(aim));
  #lookedAt = Number.NEGATIVE_INFINITY;
  #restFrames = 0;
  #pressedUntil = 0;
  /** The head's pose at the last look, unless the user has since chosen what is under the cursor. */
  #lookedFrom: Quaternion | null = null;
  #isUntouched = true;
  #usesButton = false;

  constructor(env: Environment, stage: Stage, mirror: Mirror) {
    this.#env = env;
    this.#stage = stage;
    this.#mirror = mirror;
    this.pointer = new LivePointer(mirror);
    this.presser = new Presser(this.pointer, mirror);
    this.clicked = this.presser.clicked;
    this.cursors = stage.eyes.map((eye) => new Cursor(eye));
  }

  /** Whether the last press came from a real button, and not from a dwell. */
  get usesButton(): boolean {
    return this.#usesButton;
  }

  /** Earlier resolvers are asked first, unless this one `goesFirst`. */
  addRegion(resolve: RegionResolver, goesFirst = false): Undo {
    this.#regions = new Set(goesFirst ? [resolve, ...this.#regions] : [...this.#regions, resolve]);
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

  /** Keeps an element hovered, and the pointer where it is, as when a hand leaves the mouse for the keys. */
  pin(live: Element): Undo {
    this.#pinned = ancestry(live, document);
    return () => {
      this.#pinned = [];
      this.invalidate();
    };
  }

  /** Looks again in the next frame. */
  readonly invalidate = (): void => {
    this.#lookedAt = Number.NEGATIVE_INFINITY;
  };

  /** Counts as the user choosing exactly what is now under the cursor. */
  wake(): void {
    this.#isUntouched = false;
    this.#restFrames = 0;
    this.#lookedFrom = null;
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
      answerPointerQueries(this.#mirror, this.pointer),
      () => this.presser.stop(),
      this.#env.head.moved.on(this.invalidate),
      this.#mirror.changed.on(this.invalidate),
      this.#mirror.listen(["scroll"], this.invalidate),
      this.#stage.resized.on(this.invalidate),
      loop.on("gaze", (timeMs) => this.#step(timeMs)),
    );
  }

  /** What is under the cursor at this moment, between frames. */
  lookNow(): GazeTarget | null {
    this.#stage.pose();
    this.#look(performance.now(), true);
    return this.target;
  }

  /**
   * Clicks what is under the cursor now, as the viewer's button does, or ends a drag there. With the time of the real
   * press, it can be the second of a double click.
   */
  click(button = 0, timeMs?: number): void {
    this.lookNow();
    this.#usesButton = true;
    this.#dwell.spend(this.target?.clickable ?? null, this.#env.head.orientation);
    this.#press(button, timeMs);
  }

  /** Presses on a target that the head saw from `pose`. The head drags it until the next click or dwell. */
  grab(target: GazeTarget | null, pose = this.#env.head.orientation): void {
    if (!target) return;
    this.#markPressed(target);
    this.presser.grab(target, pose);
    this.invalidate();
  }

  #press(button = 0, timeMs?: number): void {
    const { target } = this;
    this.#isUntouched = false;
    if (target && !this.pointer.isDown) this.#markPressed(target);
    this.presser.press(target, this.#env.head.orientation, button, timeMs);
  }

  #markPressed(target: GazeTarget): void {
    this.#pressed.mark(copiesAround(target, this.#stage.eyes[0].document, this.#mirror));
    this.#pressedUntil = performance.now() + PRESS_MS;
  }

  /** What a dwell is a visit to. To drag, drop or right-click, any place at which the head rests will do. */
  #dwellTarget(): object | null {
    const { target, presser, pointer } = this;
    if (!pointer.isDown && (presser.action === "click" || !target?.live)) return target?.clickable ?? null;
    const pose = this.#env.head.orientation;
    if (!this.#spot || degreesBetween(this.#spot.pose, pose) > SPOT_DEGREES) this.#spot = { pose };
    return this.#spot;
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
    if (timeMs > this.#pressedUntil && !this.pointer.isDown) this.#pressed.mark([]);
    this.presser.update();
    const clickable = this.target?.clickable ?? null;
    // An author who marks an element for gaze expects it to work from the first frame.
    if (this.#isUntouched && clickable && matches(clickable, "[vr-action]")) this.wake();
    const isSlider = clickable !== null && matches(clickable, SLIDERS);
    if (this.#dwell.update(this.#dwellTarget(), this.#env.head.orientation, timeMs, this.#pace, isSlider)) {
      this.#usesButton = false;
      this.pointer.modifiers = {};
      this.#press();
    }
    for (const cursor of this.cursors) cursor.showProgress(this.#dwell.progress);
  }

  #look(timeMs: number, isForClick: boolean): void {
    const { config, head } = this.#env;
    let aim = head.orientation;
    const { isDown } = this.pointer;
    // A point is mapped through the box under it. Mapped from where a dragged box was, it would run away.
    if (isDown) this.#mirror.flush();
    let target = (isDown ? null : this.#castOnDisplays(aim)) ?? this.#castOnPage(aim);
    if (target && this.#cameByItself(target)) this.rest();
    this.#lookedFrom = aim;
    if (config.attract && !isDown && !target?.clickable && !target?.region) {
      ({ aim, target } = this.#attraction.find(aim, timeMs, isForClick) ?? { aim, target });
    }
    if (target && !target.isInOverlay) this.pageDepth = target.depth;
    const previous = this.target;
    this.target = target;
    const held = (isDown ? this.pointer.hovered : this.#pinned).flatMap((live) => this.#mirror.copiesOf(live));
    this.#hovered.mark([...held, ...(target ? copiesAround(target, this.#stage.eyes[0].document, this.#mirror) : [])]);
    const depth = target?.depth ?? (this.pageDepth || this.#stage.panel.distance);
    const slope = this.#slopeOf(aim);
    for (const cursor of this.cursors) cursor.place(slope, depth, target);
    if (isDown) this.presser.dragTo(target, aim);
    else if (this.#pinned.length === 0) this.pointer.moveTo(target?.live ?? null, target?.point);
    if (previous?.element !== target?.element) this.changed.emit();
  }

  /** Whether the page, and not the head, has put something clickable under the cursor, as a banner or a new layout does. */
  #cameByItself({ clickable, isInOverlay, region }: GazeTarget): boolean {
    const from = this.#lookedFrom;
    if (!from || !clickable || isInOverlay || region?.answersLate || clickable === this.target?.clickable) return false;
    return from === this.#env.head.orientation || this.#castOnPage(from)?.clickable === clickable;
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
    for (const resolve of this.#regions) region ??= resolve(hit.element, hit.point);
    return describeHit(hit, region, this.#mirror);
  }
}
