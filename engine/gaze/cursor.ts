import { SVG_NAMESPACE } from "../dom/nodes.ts";
import type { Eye } from "../stage/eye.ts";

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
  #transform = "";
  #isOverClickable = false;

  constructor(eye: Eye) {
    this.#eye = eye;
    this.element.setAttribute("class", "vr__cursor");
    this.element.setAttribute("viewBox", "-16 -16 32 32");
    this.#progress.setAttribute("pathLength", "1");
    this.#progress.setAttribute("transform", "rotate(-90)");
    this.element.append(circle("vr__cursor-track", 11), this.#progress, circle("vr__cursor-dot", 2.75));
    eye.element.append(this.element);
  }

  place(depth: number, isInOverlay: boolean, isOverClickable: boolean): void {
    const { view, offset, overlayOffset } = this.#eye;
    const x = view.centerX - ((isInOverlay ? overlayOffset : offset) * view.focalLength) / depth;
    const transform = `translate(${x.toFixed(1)}px, ${view.centerY.toFixed(1)}px)`;
    if (transform !== this.#transform) this.element.style.transform = transform;
    if (isOverClickable !== this.#isOverClickable) this.element.classList.toggle("vr__cursor--hover", isOverClickable);
    this.#transform = transform;
    this.#isOverClickable = isOverClickable;
  }

  /** Fills the ring from `sinceMs` on the document's timeline, or empties it. */
  showProgress(sinceMs: number | null, duration: number): void {
    this.#animation?.cancel();
    this.#animation = sinceMs === null ? null : this.#progress.animate({ strokeDashoffset: [1, 0] }, duration);
    if (this.#animation) this.#animation.startTime = sinceMs;
  }
}
