import { openInertDocument } from "../../../core/dom/inert-document.ts";
import { createHtml } from "../../../core/dom/nodes.ts";
import type { FrameLoop } from "../../../core/frame-loop.ts";
import { Signal } from "../../../core/signal.ts";
import { listen, type Undo, undoAll } from "../../../core/undo.ts";
import type { Size } from "../../../math/plane.ts";
import { rotate } from "../../../math/quaternion.ts";
import type { Vec3 } from "../../../math/vector.ts";
import type { Environment } from "../../environment/environment.ts";
import { eyeViews } from "../../optics/eye-views.ts";
import { blendAsAnaglyph } from "./anaglyph.ts";
import { createEyeBox, Eye, Rig, type Side } from "./eye.ts";
import { type Panel, placePanel, placeReadingPanel, viewTransform, worldToPage } from "./geometry.ts";
import { Lifts } from "./lifts.ts";
import { Overlay } from "./overlay.ts";
import { forbidUserScrolling, scrollbarsTakeRoom } from "./paint-culling.ts";

/** The interpupillary distance of an average adult. */
const HUMAN_IPD_CM = 6.4;
const EYE_HEIGHT_CM = 160;
/** Chromium leaves holes in a depth-sorted plane that is exactly square to the screen and reaches under the other eye. */
const OFF_SQUARE = "rotate(0.002deg) rotateY(0.01deg)";
const WIDEST_SCROLLBAR_PX = 40;

/** The size that the page lays itself out in. On phones `innerWidth` grows with overflowing content, so it won't do. */
function pageViewport(): Size {
  const box = (document.compatMode === "BackCompat" && document.body) || document.documentElement;
  const onlyScrollbarsDiffer = Math.abs(innerWidth - box.clientWidth) <= WIDEST_SCROLLBAR_PX;
  return onlyScrollbarsDiffer
    ? { width: innerWidth, height: innerHeight }
    : { width: box.clientWidth, height: box.clientHeight };
}

/** The eyes, their optics and their pose. */
export class Stage extends Overlay {
  readonly eyes: Eye[];
  /** After the eyes' views, their separation or the panel changed. */
  readonly resized = new Signal();
  /** A real pointer event over a touch control that cannot get it, because the page's modal dialog has made it inert. */
  readonly inertControlTouched = new Signal<[control: HTMLElement, event: PointerEvent]>();
  readonly lifts = new Lifts();
  panel!: Panel;
  /** The tangent of the angle that a px of the engine's own displays takes up, whatever the panel's shape and zoom. */
  hudTangent = 0;
  /** Whether the browser's scrollbars take up room. */
  hasClassicScrollbars = false;
  /** The overlay's size. */
  size!: Size;
  /** The live element whose children are the scene; `null` in the panel layout. */
  readonly sceneRoot: Element | null;
  #env: Environment;
  #floors: HTMLElement[] = [];
  #isPosed = false;
  #hasOwnShape = false;

  constructor(env: Environment, sceneRoot: Element | null) {
    super();
    this.#env = env;
    this.sceneRoot = sceneRoot;
    const sides: Side[] = env.config.projection === "normal" ? ["left"] : ["left", "right"];
    this.eyes = sides.map((side) => new Eye(side, sceneRoot !== null));
    this.root.classList.toggle("vr--stereoscopic", this.eyes.length === 2);
    for (const eye of this.eyes) {
      const floor = createHtml(document, "div", "vr__floor");
      eye.pageRig?.camera.prepend(floor);
      this.#floors.push(floor);
      this.root.append(eye.element);
    }
    if (env.config.projection === "anaglyph") blendAsAnaglyph(this.eyes);
  }

  /** Whether the panel is shaped for reading, and not like the live viewport. */
  get hasOwnShape(): boolean {
    return this.#hasOwnShape;
  }

  set hasOwnShape(isOwn: boolean) {
    if (isOwn === this.#hasOwnShape) return;
    this.#hasOwnShape = isOwn;
    this.#resize();
  }

  /** In world px: how far off something is that has this much more disparity than the panel. */
  distanceAt(degrees: number): number {
    const ipd = this.#env.config.stereoPitch;
    return 1 / (1 / this.panel.distance + (ipd && (degrees * Math.PI) / 180 / ipd));
  }

  get documents(): Document[] {
    return this.eyes.map((eye) => eye.document);
  }

  /** False once the page has removed the overlay, which destroys its frames, or the scene's root. */
  get isIntact(): boolean {
    const [{ frame, document: eyeDocument }] = this.eyes;
    return frame.contentDocument === eyeDocument && this.sceneRoot?.isConnected !== false;
  }

  async openEyes(): Promise<void> {
    this.hasClassicScrollbars = scrollbarsTakeRoom(this.root);
    if (!this.hasClassicScrollbars) forbidUserScrolling(this.eyes);
    this.#resize();
    const open = async (eye: Eye): Promise<void> => {
      eye.document = await openInertDocument(eye.frame, document);
    };
    await Promise.all(this.eyes.map(open));
    if (this.eyes[0].document.compatMode === document.compatMode) return;
    this.#env.problems.report({
      code: "quirks-mode",
      place: location.href,
      cause: "The page's Trusted Types policy keeps the eyes in quirks mode, so their layout may differ.",
      advice: "Add cssvr to the trusted-types directive.",
    });
  }

  /** Builds the camera that holds the children of each copy of the scene's root. */
  wrapScene(rootCopies: Element[]): Element[] {
    return this.eyes.map((eye, index) => {
      const box = createEyeBox(eye.document, eye.side);
      rootCopies[index].appendChild(createHtml(eye.document, "div", this.root.className)).append(box);
      eye.pageRig = new Rig(box);
      eye.pageRig.focus(eye.view);
      this.#poseEye(eye);
      return eye.pageRig.camera;
    });
  }

  start(loop: FrameLoop): Undo {
    let needsResize = false;
    const requestResize = (): void => {
      needsResize = true;
    };
    return undoAll(
      listen(window, "resize", requestResize),
      listen(visualViewport ?? window, "resize", requestResize),
      visualViewport ? listen(visualViewport, "scroll", requestResize) : () => {},
      this.#env.configChanged.on(() => this.#resize()),
      this.#env.head.moved.on(() => {
        this.#isPosed = false;
      }),
      loop.on("tracking", () => {
        if (needsResize) this.#resize();
        needsResize = false;
        this.pose();
      }),
    );
  }

  /** Writes the head's pose to the cameras, if it has changed. */
  pose(): void {
    if (this.#isPosed) return;
    this.#isPosed = true;
    for (const eye of this.eyes) this.#poseEye(eye);
  }

  /** The middle of the head, in the px of the scene or the panel's world. */
  get headPosition(): Vec3 {
    if (!this.sceneRoot) return [0, 0, 0];
    const [x, y, z] = this.#env.head.position;
    return [x, y - this.#env.config.cameraHeight, z];
  }

  eyePosition(eye: Eye): Vec3 {
    const [x, y, z] = rotate(this.#env.head.orientation, [eye.offset, 0, 0]);
    const head = this.headPosition;
    return [head[0] + x, head[1] + y, head[2] + z];
  }

  /** The eye in page viewport px, with +z out of the panel. */
  eyeInPage(eye: Eye): Vec3 {
    return worldToPage(this.panel, this.eyePosition(eye));
  }

  #poseEye(eye: Eye): void {
    const { orientation } = this.#env.head;
    const { focalLength } = eye.view;
    eye.camera.style.transform = viewTransform(
      orientation,
      rotate(orientation, [eye.overlayOffset, 0, 0]),
      focalLength,
    );
    const view = viewTransform(orientation, this.eyePosition(eye), focalLength);
    if (eye.pageRig) eye.pageRig.camera.style.transform = this.sceneRoot ? `${OFF_SQUARE} ${view}` : view;
  }

  #resize(): void {
    const { config } = this.#env;
    this.size = this.fit();
    const { panelDistance, zoom, stereoPitch } = config;
    const views = eyeViews(config, this.size, undefined, (this.sceneRoot ? HUMAN_IPD_CM : stereoPitch) / panelDistance);
    const page = pageViewport();
    this.panel = (this.#hasOwnShape ? placeReadingPanel : placePanel)(page, views[0], panelDistance, zoom);
    this.hudTangent = placePanel(page, views[0], 1, 1).scale;
    this.eyes.forEach((eye, index) => {
      const half = this.eyes.length === 1 ? 0 : index - 0.5;
      eye.offset = half * stereoPitch;
      eye.overlayOffset = this.sceneRoot ? half * HUMAN_IPD_CM : eye.offset;
      eye.setView(views[index]);
      const { width, height } = this.sceneRoot ? eye.view : this.panel;
      // A document fills whole px only, and the rest of its frame would show as a light line.
      Object.assign(eye.frame.style, { width: `${Math.ceil(width)}px`, height: `${Math.ceil(height)}px` });
    });
    if (!this.sceneRoot) this.#hangPanel();
    this.#isPosed = false;
    this.pose();
    this.resized.emit();
  }

  #hangPanel(): void {
    const { width, height, distance, scale } = this.panel;
    const placement = `translateZ(${-distance}px) scale(${scale}) translate(${-width / 2}px, ${-height / 2}px)`;
    for (const eye of this.eyes) eye.frame.style.transform = placement;
    const below = Math.max(EYE_HEIGHT_CM, height * scale * 0.55);
    for (const floor of this.#floors)
      floor.style.transform = `translateY(${below}px) rotateX(90deg) scale(${below / 60})`;
  }
}
