import { Signal } from "../../../core/signal.ts";
import { degreesBetween, type Quaternion } from "../../../math/quaternion.ts";
import type { Mirror } from "../../mirror/tree/mirror.ts";
import type { LivePointer, PressOptions, Steps } from "../pointer/live-pointer.ts";
import { Revealer } from "../pointer/reveal.ts";
import { runSteps } from "../pointer/run-steps.ts";
import { toTopPoint } from "./hit-test.ts";
import { caretAt, describeHit, type GazeTarget } from "./target.ts";

export type PointerAction = "click" | "double-click" | "right-click" | "drag";

const DOUBLE_CLICK_MS = 500;
/** A head is never still, so a double click, or a slow click, may wander this far. */
const SLOP_DEGREES = 1.5;

/** Turns presses on what the gaze sees into the live pointer's clicks, double clicks and drags. */
export class Presser {
  /** What the next press on the page does, for someone who has only dwell or one button. It lasts for that press. */
  action: PointerAction = "click";
  /** When such an action has been carried out, or a drag has ended. */
  readonly acted = new Signal();
  /** After a click, or the end of a drag, with what was pressed. */
  readonly clicked = new Signal<[GazeTarget]>();
  #queue = Promise.resolve();
  #isStopped = false;
  #pointer: LivePointer;
  #mirror: Mirror;
  #revealer: Revealer;
  #lastClick: { pose: Quaternion; timeMs: number; count: number } | null = null;
  /** `pose` is kept until the head has left it. */
  #grabbed: { target: GazeTarget; owner: Document; pose: Quaternion | null } | null = null;

  constructor(pointer: LivePointer, mirror: Mirror) {
    this.#pointer = pointer;
    this.#mirror = mirror;
    this.#revealer = new Revealer(mirror);
  }

  /** Ends a drag, or else does the `action` on the target. Only a press with a `timeMs` can be part of a double click. */
  press(target: GazeTarget | null, pose: Quaternion, button: number, timeMs?: number): void {
    const action = target?.live ? this.action : "click";
    if (this.#pointer.isDown) this.#run(this.#drop());
    else if (target?.region?.activate && action === "click" && button === 0) {
      target.region.activate();
      this.clicked.emit(target);
    } else if (target) {
      this.#run(
        this.#act(action, target, pose, { button, count: this.#countClick(pose, button ? undefined : timeMs) }),
      );
    }
  }

  grab(target: GazeTarget, pose: Quaternion): void {
    this.#run(this.#grab(target, pose));
  }

  /** Off the page the pointer stays where it was. */
  dragTo(target: GazeTarget | null, pose: Quaternion): void {
    const grabbed = this.#grabbed;
    if (!grabbed || !target?.live || (grabbed.pose && degreesBetween(grabbed.pose, pose) < SLOP_DEGREES)) return;
    grabbed.pose = null;
    const { live, point } = target;
    const { owner } = grabbed;
    if (live.ownerDocument === owner) return this.#pointer.moveTo(live, point, caretAt(target, this.#mirror));
    // A drag belongs to the frame in which it began.
    const [to, origin] = [toTopPoint(point, live.ownerDocument, document), toTopPoint({ x: 0, y: 0 }, owner, document)];
    this.#pointer.moveTo(owner.documentElement, { x: to.x - origin.x, y: to.y - origin.y });
  }

  /** Once a frame. */
  update(): void {
    this.#revealer.update(this.#pointer.isDown);
  }

  stop(): void {
    this.#isStopped = true;
    this.#pointer.cancel();
    this.#pointer.moveTo(null);
    this.#revealer.restore();
  }

  #countClick(pose: Quaternion, timeMs = Number.NaN): number {
    const last = this.#lastClick;
    const isRepeat = last && timeMs - last.timeMs < DOUBLE_CLICK_MS && degreesBetween(last.pose, pose) < SLOP_DEGREES;
    const count = isRepeat ? last.count + 1 : 1;
    this.#lastClick = { pose, timeMs, count };
    return count;
  }

  #run(steps: Steps): void {
    this.#queue = this.#queue.then(() => runSteps(steps, () => this.#isStopped)).catch(reportError);
  }

  *#act(action: PointerAction, target: GazeTarget, pose: Quaternion, options: PressOptions): Steps {
    if (action === "drag") yield* this.#grab(target, pose);
    else {
      const clicks = { click: [options], "double-click": [{ count: 1 }, { count: 2 }], "right-click": [{ button: 2 }] };
      for (const click of clicks[action]) {
        yield* this.#down(target, click);
        yield* this.#pointer.up();
      }
      this.clicked.emit(target);
    }
    if (action === "click") return;
    this.action = "click";
    this.acted.emit();
  }

  *#grab(target: GazeTarget, pose: Quaternion): Steps {
    if (!target.live) return;
    this.#grabbed = { target, owner: target.live.ownerDocument, pose };
    yield* this.#down(target);
  }

  *#drop(): Steps {
    const grabbed = this.#grabbed;
    this.#grabbed = null;
    this.action = "click";
    yield* this.#pointer.up();
    if (grabbed) this.clicked.emit(grabbed.target);
    this.acted.emit();
  }

  *#down(target: GazeTarget, options?: PressOptions): Steps {
    const { live, eyePoint, region } = target;
    if (!live) return;
    const isRevealed = this.#revealer.reveal(live);
    const { point } = isRevealed ? describeHit({ ...target, point: eyePoint }, region, this.#mirror) : target;
    yield* this.#pointer.down(live, point, { ...options, caret: caretAt(target, this.#mirror) });
  }
}
