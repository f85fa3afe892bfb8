import { ancestry } from "../../../core/dom/nodes.ts";
import type { Point } from "../../../math/plane.ts";
import { findClickable } from "../../input/gaze/clickable.ts";
import { pick } from "../../input/gaze/hit-test.ts";
import { caretInEye } from "../../input/gaze/target.ts";
import type { Report } from "../link/protocol.ts";
import { intoFrame } from "../sight/plain-sight.ts";
import { PressGuard, STILL_MS, type Verdict } from "../sight/press-guard.ts";
import type { CopyHost, FrameCopy } from "./frame-copy.ts";

/** What the cursor is on, in the innermost copy. */
export interface CopyHit {
  copy: FrameCopy;
  element: Element;
  point: Point;
}

function sharesOf({ element, point }: CopyHit): [number, number] {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [width && (point.x - x) / width, height && (point.y - y) / height];
}

/** Finds what the gaze is on in the left eye's copies, and passes hover and presses on to their sources. */
export class CopyGaze {
  hit: CopyHit | null = null;
  #host: CopyHost;
  #root: FrameCopy;
  #report: (...report: Report) => void;
  #cursor: { point: Point; isReal: boolean } | null = null;
  #hovered = "";
  #target: { clickable: Element | null; serial: number } = { clickable: null, serial: 0 };
  /** A frame could do to one inside it all that the top page could, so that one is guarded in the same way. */
  #guarded: { copy: FrameCopy; guard: PressGuard } | null = null;

  constructor(host: CopyHost, root: FrameCopy, report: (...report: Report) => void) {
    this.#host = host;
    this.#root = root;
    this.#report = report;
  }

  moveTo(point: Point | null, isReal: boolean): void {
    this.#cursor = point && { point, isReal };
    this.#look(false);
  }

  /** Often, since things also move under a still cursor. */
  step(): void {
    if (!this.#cursor) return;
    this.#look(true);
    this.#guarded?.guard.watch(this.hit?.point ?? null);
  }

  /** Gives the copy that was pressed. */
  press(point: Point): FrameCopy | null {
    this.moveTo(point, this.#cursor?.isReal ?? false);
    const { hit } = this;
    if (!hit) return null;
    const verdict = this.#judge(hit);
    if (verdict !== "plain") this.#report("refused", verdict);
    else if (/^i?frame$/.test(hit.element.localName)) this.#report("needs", "picture");
    else {
      const [text, offset = 0] = caretInEye(hit.element, hit.point) ?? [];
      const { copy } = hit;
      copy.send("click", copy.tree?.idOf(hit.element) ?? 0, ...sharesOf(hit), copy.tree?.idOf(text) ?? 0, offset);
      return copy;
    }
    return null;
  }

  #judge({ copy, point }: CopyHit): Verdict {
    const verdict = this.#guarded?.guard.judge(point) ?? "plain";
    return verdict === "plain" && performance.now() - copy.disturbedAt < STILL_MS ? "moving" : verdict;
  }

  #find(copy: FrameCopy, point: Point): CopyHit | null {
    const owner = copy.tree && copy.frame.contentDocument;
    const element = owner && pick(owner, point)?.element;
    if (!element) return null;
    const inner = this.#host.copies.get(element);
    return (inner && this.#find(inner, intoFrame(element, point))) ?? { copy, element, point };
  }

  #look(isIdle: boolean): void {
    const before = this.hit;
    const hit = this.#cursor && this.#find(this.#root, this.#cursor.point);
    this.hit = hit;
    if (before && before.copy !== hit?.copy) before.copy.send("hover", 0, 0, 0, true);
    const hover =
      hit && ([hit.copy.tree?.idOf(hit.element) ?? 0, ...sharesOf(hit), this.#cursor?.isReal ?? false] as const);
    if (hover && (String(hover) !== this.#hovered || before?.copy !== hit.copy)) hit.copy.send("hover", ...hover);
    this.#hovered = String(hover);

    const top = this.#root.frame.contentDocument;
    const inner = hit && hit.copy !== this.#root ? hit.copy : undefined;
    if (inner !== this.#guarded?.copy)
      this.#guarded = inner && top ? { copy: inner, guard: new PressGuard([inner.frame], [top]) } : null;

    // A stand-in is a button too.
    const standIn = ancestry(hit?.element ?? null).find(({ localName }) => /^i?frame$/.test(localName));
    const clickable = standIn ?? (hit && findClickable(hit.element, hit.element, (element) => element));
    if (clickable === this.#target.clickable) return;
    this.#target = { clickable, serial: this.#target.serial + 1 };
    this.#report("target", clickable ? this.#target.serial : 0, isIdle);
  }
}
