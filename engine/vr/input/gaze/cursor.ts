import { SVG_NAMESPACE } from "../../../core/dom/nodes.ts";
import type { Point } from "../../../math/plane.ts";
import type { Eye } from "../../view/stage/eye.ts";
import type { Dwell } from "./dwell.ts";
import type { GazeTarget } from "./target.ts";

type Progress = Dwell<Element>["progress"];

function circle(className: string, radius: number): SVGCircleElement {
  const element = document.createElementNS(SVG_NAMESPACE, "circle");
  element.setAttribute("class", className);
  element.setAttribute("r", String(radius));
  return element;
}

/** One eye's cursor. It keeps its size, and shifts sideways by the disparity of its target so it is not seen double. */
export class Cursor {
  readonly element = document.createElementNS(SVG_NAMESPACE, "svg");
  #eye: Eye;
  #progress = circle("vr__cursor-progress", 11);
  #animation: Animation | null = null;
  #shown: Progress = null;
  #arrow = document.createElementNS(SVG_NAMESPACE, "path");
  #transform = "";

  constructor(eye: Eye) {
    this.#eye = eye;
    this.element.setAttribute("class", "vr__cursor");
    this.element.setAttribute("viewBox", "-16 -16 32 32");
    this.#progress.setAttribute("pathLength", "1");
    this.#progress.setAttribute("transform", "rotate(-90)");
    this.element.append(circle("vr__cursor-track", 11), this.#progress, circle("vr__cursor-dot", 2.75));
    this.#arrow.setAttribute("class", "vr__cursor-arrow");
    this.#arrow.setAttribute("d", "M7-8 15 0 7 8z");
    eye.element.append(this.element);
  }

  /** `slope` is in tangents from the middle of the view. */
  place(slope: Point, depth: number, target: GazeTarget | null): void {
    const { view, offset, overlayOffset } = this.#eye;
    const x = view.centerX + (slope.x - (target?.isInOverlay ? overlayOffset : offset) / depth) * view.focalLength;
    const y = view.centerY + slope.y * view.focalLength;
    const transform = `translate(${x.toFixed(1)}px, ${y.toFixed(1)}px)`;
    if (transform !== this.#transform) this.element.style.transform = transform;
    this.element.classList.toggle("vr__cursor--hover", Boolean(target?.clickable));
    this.element.classList.toggle("vr__cursor--display", Boolean(target?.isInOverlay));
    this.#transform = transform;
  }

  /** Fills the ring, from a time on the document's timeline, or empties it. */
  showProgress(progress: Progress): void {
    if (progress === this.#shown) return;
    this.#shown = progress;
    this.#animation?.cancel();
    this.#animation = progress && this.#progress.animate({ strokeDashoffset: [1, 0] }, progress.durationMs);
    if (this.#animation && progress) this.#animation.startTime = progress.sinceMs;
  }

  /** Points the way that the gaze is scrolling, if it is. */
  showScrolling(way: Point | null): void {
    if (!way) return this.#arrow.remove();
    this.#arrow.setAttribute("transform", `rotate(${(Math.atan2(way.y, way.x) * 180) / Math.PI})`);
    this.element.append(this.#arrow);
  }
}
