import { createHtml } from "../../../core/dom/nodes.ts";
import type { EyeView } from "../../optics/eye-views.ts";

export type Side = "left" | "right";

export function createEyeBox(owner: Document, side: Side): HTMLElement {
  return createHtml(owner, "div", `vr__eye vr__eye--${side}`);
}

/** `.vr__viewport > .vr__camera`. The camera is a point at the eye's optical centre. */
export class Rig {
  readonly viewport: HTMLElement;
  readonly camera: HTMLElement;

  constructor(eyeBox: HTMLElement) {
    this.viewport = eyeBox.appendChild(createHtml(eyeBox.ownerDocument, "div", "vr__viewport"));
    this.camera = this.viewport.appendChild(createHtml(eyeBox.ownerDocument, "div", "vr__camera"));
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
  readonly element: HTMLElement;
  /** Holds the page: around the frame for a panel, and inside it for a scene, since 3D does not cross a frame's edge. */
  pageRig: Rig | null = null;
  /** Holds the engine's own displays, at 1 px to the cm. Under the panel's rig, each repaint of theirs would end its culling. */
  readonly displayRig: Rig;
  readonly frame = createHtml(document, "iframe", "vr__frame");
  /** Set once the frame has opened. */
  document!: Document;
  view!: EyeView;
  /** From the middle of the head to this eye, along the head's x, in the px of the scene or the panel's world. */
  offset = 0;
  /** The same in the overlay's world. It differs from `offset` in scenes, which choose their own scale. */
  overlayOffset = 0;

  constructor(side: Side, isScene: boolean) {
    this.side = side;
    this.element = createEyeBox(document, side);
    this.frame.tabIndex = -1;
    if (!isScene) this.pageRig = new Rig(this.element);
    (this.pageRig?.camera ?? this.element).append(this.frame);
    this.displayRig = new Rig(this.element);
  }

  /** Where the engine's own displays go. */
  get camera(): HTMLElement {
    return this.displayRig.camera;
  }

  get sceneCamera(): HTMLElement | null {
    return this.pageRig && this.pageRig.camera !== this.frame.parentNode ? this.pageRig.camera : null;
  }

  setView(given: EyeView): void {
    const view = snapToPixels(given);
    this.view = view;
    const { left, top, width, height, squeeze } = view;
    Object.assign(this.element.style, {
      left: `${left}px`,
      top: `${top}px`,
      width: `${width}px`,
      height: `${height}px`,
      scale: squeeze ? `${squeeze} 1` : "",
    });
    this.displayRig.focus(view);
    this.pageRig?.focus(view);
  }
}
