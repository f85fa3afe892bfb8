import { createHtml } from "../dom/nodes.ts";
import type { EyeView } from "../optics/eye-views.ts";

export type Side = "left" | "right";

/** `.vr__eye > .vr__viewport > .vr__camera`. The camera is a point at the eye's optical centre. */
export class Rig {
  readonly element: HTMLElement;
  readonly viewport: HTMLElement;
  readonly camera: HTMLElement;

  constructor(owner: Document, side: Side) {
    this.element = createHtml(owner, "div", `vr__eye vr__eye--${side}`);
    this.viewport = this.element.appendChild(createHtml(owner, "div", "vr__viewport"));
    this.camera = this.viewport.appendChild(createHtml(owner, "div", "vr__camera"));
  }

  focus({ centerX, centerY, focalLength }: EyeView): void {
    this.viewport.style.perspective = `${focalLength}px`;
    this.viewport.style.perspectiveOrigin = `${centerX}px ${centerY}px`;
    // `left` and `top` would be rounded to whole pixels, and a pixel of disparity is a visible change of depth.
    this.camera.style.translate = `${centerX}px ${centerY}px`;
  }
}

/** The browser draws a box on whole device pixels. This moves it there first, and leaves its optical centre in place. */
function snapToPixels(view: EyeView): EyeView {
  const snap = (length: number): number => Math.round(length * devicePixelRatio) / devicePixelRatio;
  const [left, top] = [snap(view.left), snap(view.top)];
  const [width, height] = [snap(view.left + view.width) - left, snap(view.top + view.height) - top];
  return {
    ...view,
    left,
    top,
    width,
    height,
    centerX: view.centerX + view.left - left,
    centerY: view.centerY + view.top - top,
  };
}

export class Eye {
  readonly side: Side;
  /** In the overlay. Its camera holds the panel and the engine's own displays, at 1 px to the cm. */
  readonly rig: Rig;
  /** Inside the eye's document, in the scene layout: 3D does not cross a frame's edge. */
  sceneRig: Rig | null = null;
  readonly frame = createHtml(document, "iframe", "vr__frame");
  /** Set once the frame has opened. */
  document!: Document;
  view!: EyeView;
  /** From the middle of the head to this eye, along the head's x, in the px of the scene or the panel's world. */
  offset = 0;
  /** The same in the overlay's world. It differs from `offset` in scenes, which choose their own scale. */
  overlayOffset = 0;

  constructor(side: Side) {
    this.side = side;
    this.rig = new Rig(document, side);
    this.frame.tabIndex = -1;
  }

  get element(): HTMLElement {
    return this.rig.element;
  }

  get camera(): HTMLElement {
    return this.rig.camera;
  }

  get sceneCamera(): HTMLElement | null {
    return this.sceneRig?.camera ?? null;
  }

  setView(given: EyeView): void {
    const view = snapToPixels(given);
    this.view = view;
    const { left, top, width, height } = view;
    Object.assign(this.element.style, {
      left: `${left}px`,
      top: `${top}px`,
      width: `${width}px`,
      height: `${height}px`,
    });
    this.rig.focus(view);
    this.sceneRig?.focus(view);
  }
}
