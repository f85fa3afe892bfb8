import { setSelected, stateMark } from "../dom/marks.ts";
import { ancestry } from "../dom/nodes.ts";
import type { Mirror } from "../mirror/mirror.ts";
import { Marker } from "../mirror/state/marker.ts";
import type { FrameLoop } from "../session/frame-loop.ts";
import type { SessionEnvironment } from "../session/session.ts";
import { Signal } from "../signal.ts";
import type { Stage } from "../stage/stage.ts";
import { rotate } from "../tracking/quaternion.ts";
import { type Undo, undoAll } from "../undo.ts";
import { findClickable } from "./clickable.ts";
import { Cursor } from "./cursor.ts";
import { Dwell } from "./dwell.ts";
import { type Hit, hitOverlay, hitPanel, hitScene, type Point, toLivePoint } from "./hit-test.ts";
import { LivePointer } from "./live-pointer.ts";

/** Something that exists in the eyes only, such as a polygon or a menu button. */
export interface Region {
  /** What gets the gaze class, in all eyes. The first tells one region from another. */
  copies: Element[];
  /** Runs in place of a click on the live page. */
  activate?: () => void;
  /** Whether a dwell clicks it. When left out, the live element around it decides. */
  clickable?: boolean;
}

export interface GazeTarget extends Hit {
  /** The nearest live element; `null` on the engine's own displays. */
  live: Element | null;
  /** In the viewport of the live element's document. `eyePoint` is the same place in the eye. */
  point: Point;
  eyePoint: Point;
  region: Region | null;
  /** What a dwell here is a visit to. */
  clickable: Element | null;
}

/** Things also move under a still head by animation, or as images load, and nothing reports that. */
const IDLE_LOOK_INTERVAL_MS = 200;
const PRESS_MS = 120;

/** Finds what the head points at, and hovers and clicks it. */
export class Gaze {
  target: GazeTarget | null = null;
  /** When the target becomes another element. */
  readonly changed = new Signal();
  readonly clicked = new Signal<[GazeTarget]>();
  readonly pointer = new LivePointer();
  #env: SessionEnvironment;
  #stage: Stage;
  #mirror: Mirror;
  #regions = new Set<(eyeElement: Element) => Region | null>();
  #hovered = new Marker(setSelected);
  #pressed = Marker.ofAttribute(stateMark("active"));
  #dwell = new Dwell<Element>();
  #cursors: Cursor[];
  #shownSince: number | null = null;
  #lookedAt = Number.NEGATIVE_INFINITY;
  #pressedUntil = 0;
  #isUntouched = true;
  /** Off any target the cursor stays at the depth of the last one. */
  #depth = { page: 0, overlay: 0 };

  constructor(env: SessionEnvironment, stage: Stage, mirror: Mirror) {
    this.#env = env;
    this.#stage = stage;
    this.#mirror = mirror;
    this.#cursors = stage.eyes.map((eye) => new Cursor(eye));
  }

  /** `resolve` is given the element that the left eye sees, and claims it by returning a region. */
  addRegion(resolve: (eyeElement: Element) => Region | null): Undo {
    this.#regions.add(resolve);
    return () => void this.#regions.delete(resolve);
  }

  /** Looks again in the next frame. */
  readonly invalidate = (): void => {
    this.#lookedAt = Number.NEGATIVE_INFINITY;
  };

  /** Counts as the user choosing what is now under the cursor. */
  wake(): void {
    this.#isUntouched = false;
    this.#dwell.wake();
    this.invalidate();
  }

  start(loop: FrameLoop): Undo {
    // Whatever happens to be in the middle of the page must not be clicked just because VR came on.
    this.#dwell.rest(this.#env.head.orientation);
    return undoAll(
      () => this.pointer.moveTo(null),
      this.#env.head.moved.on(this.invalidate),
      this.#mirror.changed.on(this.invalidate),
      this.#mirror.listen(["scroll"], this.invalidate),
      this.#stage.resized.on(this.invalidate),
      loop.on("gaze", (timeMs) => this.#step(timeMs)),
    );
  }

  /** Clicks what is under the cursor now. */
  click(): void {
    this.#stage.pose();
    this.#look();
    const { target } = this;
    this.#isUntouched = false;
    this.#dwell.update(
      target?.clickable ?? null,
      this.#env.head.orientation,
      performance.now(),
      Number.POSITIVE_INFINITY,
    );
    this.#dwell.rest(this.#env.head.orientation);
    if (!target) return;
    this.#pressed.mark(this.#copiesAround(target));
    this.#pressedUntil = performance.now() + PRESS_MS;
    if (target.region?.activate) target.region.activate();
    else if (target.live) this.pointer.click(target.live, target.point);
    this.clicked.emit(target);
  }

  #step(timeMs: number): void {
    const { config, head } = this.#env;
    if (timeMs - this.#lookedAt > IDLE_LOOK_INTERVAL_MS) {
      this.#lookedAt = timeMs;
      this.#look();
    }
    if (timeMs > this.#pressedUntil) this.#pressed.mark([]);
    const clickable = config.dwell ? (this.target?.clickable ?? null) : null;
    // An author who marks an element for gaze expects it to work from the first frame.
    if (this.#isUntouched && clickable?.hasAttribute("vr-action")) this.wake();
    if (this.#dwell.update(clickable, head.orientation, timeMs, config.dwellTime)) this.click();
    const since = this.#dwell.runningSince;
    if (since !== this.#shownSince) for (const cursor of this.#cursors) cursor.showProgress(since, config.dwellTime);
    this.#shownSince = since;
  }

  #look(): void {
    const stage = this.#stage;
    const direction = rotate(this.#env.head.orientation, [0, 0, -1]);
    const { page, overlay } = this.#depth;
    const hit =
      (this.#regions.size > 0 ? hitOverlay(stage, direction, overlay || stage.panel.distance) : null) ??
      (stage.sceneRoot
        ? hitScene(stage, this.#mirror, direction, page || stage.panel.distance)
        : hitPanel(stage, this.#mirror, direction));
    if (hit) this.#depth[hit.isInOverlay ? "overlay" : "page"] = hit.depth;
    const previous = this.target;
    const target = hit && this.#describe(hit);
    this.target = target;
    this.#hovered.mark(target ? this.#copiesAround(target) : []);
    const depth = hit?.depth ?? (page || stage.panel.distance);
    for (const cursor of this.#cursors) cursor.place(depth, hit?.isInOverlay ?? false, Boolean(target?.clickable));
    this.pointer.moveTo(target?.live ?? null, target?.point);
    if (previous?.element !== target?.element) this.changed.emit();
  }

  #describe(hit: Hit): GazeTarget {
    const mirror = this.#mirror;
    let region: Region | null = null;
    for (const resolve of this.#regions) region ??= resolve(hit.element);
    const copy = hit.isInOverlay ? undefined : ancestry(hit.element).find((element) => mirror.liveOf(element));
    const live = (copy && mirror.liveOf(copy)) ?? null;
    const point = copy && live ? toLivePoint(copy, live, hit.point) : hit.point;
    let clickable = region?.clickable ? region.copies[0] : null;
    if (live && region?.clickable === undefined)
      clickable = findClickable(live, hit.element, (other) => mirror.liveOf(other));
    return { ...hit, live, point, eyePoint: hit.point, region, clickable };
  }

  /** The target and its ancestors, in all eyes. The eye's tree is walked, since only there is every slot in sight. */
  #copiesAround({ element, region, isInOverlay }: GazeTarget): Element[] {
    const chain = isInOverlay ? [] : ancestry(element, this.#stage.eyes[0].document);
    const live = chain.flatMap((copy) => this.#mirror.liveOf(copy) ?? []);
    // As with a mouse, a label passes its hover on to its control.
    const controls = live.flatMap(
      (other) => (other.localName === "label" && (other as HTMLLabelElement).control) || [],
    );
    return [...(region?.copies ?? []), ...[...live, ...controls].flatMap((other) => this.#mirror.copiesOf(other))];
  }
}
