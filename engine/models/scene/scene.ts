import { Signal } from "../../core/signal.ts";
import type { Undo } from "../../core/undo.ts";
import { type Matrix, multiply, transformPoint } from "../../math/matrix.ts";
import type { Size } from "../../math/plane.ts";
import type { Bounds, Vec3 } from "../../math/vector.ts";
import { add, boundsOf, centerOf, cornersOf } from "../../math/vector.ts";
import { type Camera, cameraMatrix, DEFAULT_CAMERA, fitInBox, placing } from "../../mesh/projection/placement.ts";
import { Attributes } from "./attributes.ts";
import type { SceneEnvironment } from "./environment.ts";
import type { Kind } from "./kind.ts";
import type { Mesh } from "./mesh.ts";
import { POLYCSS_UNIT_PX, type PolycssDrawing, readPolycssDrawing } from "./polycss-drawing.ts";
import { SceneElements } from "./scene-elements.ts";
import { readCamera, readPerspective, readSceneSettings, type SceneSettings, withChanges } from "./scene-settings.ts";
import { reportUnsupported } from "./unsupported.ts";

export const CAMERAS = "poly-camera, poly-orthographic-camera, poly-perspective-camera";

/** The polygon that a leaf draws. */
export interface Picked {
  mesh: Mesh;
  submesh: string;
  polygon: number;
}

/** Something to press: at a place in the world, or without one, in a bar that shows only in VR. */
export interface Button {
  text: string;
  title: string;
  position?: Vec3;
  press(): void;
}

/** How the viewer is moved about a scene, which differs between the flat page, the panel and the scene layout. */
export interface Navigation {
  /** Runs `change` behind a short fade. */
  fade(scene: Scene, change: () => void): void;
  /** Only where the viewer stands in the scene itself. Both take world units. */
  standAt?(scene: Scene, position: Vec3): void;
  stepAhead?(scene: Scene, distance: number): void;
}

/** Whatever is showing a scene now. */
export interface Presenter extends Navigation {
  /** Finds the polygon of a leaf that is drawn now. */
  pick(element: Element): Picked | null;
  isInView(): boolean;
}

/** The camera of a box that has one of its own, in place of fitting its model. */
export interface Lens {
  /** From the model's axes to the light's, and to the px of the box. */
  toWorld(): Matrix;
  place(size: Size): Matrix;
  perspective(size: Size): number;
  /** The page's markers on the model: each one's slot, its place in the px of the box, and whether it faces the eye. */
  hotspots(size: Size): { slot: string; point: Vec3; isFacing: boolean }[];
}

/** Elements that browsers or other libraries draw, and that are redrawn only in VR. */
export const VIEWERS = "model-viewer, model";

/** Everything under one `<poly-scene>`, or one model in a box of its own, such as an `<x-model>`. */
export class Scene {
  readonly id: number;
  readonly isBox: boolean;
  readonly isViewer: boolean;
  readonly cameraElement: Element;
  readonly elements: SceneElements;
  /** A click on a polygon, or on none. */
  readonly clicked = new Signal<[Picked | null]>();

  /** How many times the picture has moved, and has changed otherwise, and how many times a loading state has. */
  readonly counts = { moves: 0, changes: 0, statuses: 0 };
  settings: SceneSettings;
  /** Controls move it without touching the attributes. */
  camera = DEFAULT_CAMERA;
  perspective: number | undefined;
  #presenter: Presenter | undefined;
  #lens: Lens | undefined;
  /** What the page's own PolyCSS has made of it. */
  #polycss: PolycssDrawing | undefined;
  #dragOwner: object | undefined;
  #pointedAt: Picked | undefined;
  #buttons = new Set<Button[]>();
  #declaredCamera = DEFAULT_CAMERA;

  constructor(
    readonly element: Element,
    readonly env: SceneEnvironment,
    kinds: ReadonlyMap<string, Kind>,
  ) {
    this.id = env.service.nextId();
    this.isBox = element.localName !== "poly-scene";
    this.isViewer = element.matches(VIEWERS);
    this.cameraElement = (!this.isBox && element.closest(CAMERAS)) || element;
    this.settings = this.#readSettings();
    this.elements = new SceneElements(this, kinds);
  }

  get meshes(): Mesh[] {
    return this.elements.meshes;
  }

  get presenter(): Presenter | undefined {
    return this.#presenter;
  }

  get buttons(): Button[] {
    return [...this.#buttons].flat();
  }

  get isDragged(): boolean {
    return this.#dragOwner !== undefined;
  }

  get lens(): Lens | undefined {
    return this.#lens;
  }

  /** Whether the page has a picture of its own, which ours replaces in VR. */
  get hasPagesPicture(): boolean {
    return this.isViewer || this.#polycss !== undefined;
  }

  /** Whether that picture stays, because ours would lack something that it has. */
  get keepsPagesPicture(): boolean {
    return (
      this.hasPagesPicture && (!!this.#polycss?.hasMoreThanMarkup || this.meshes.some(({ loading }) => loading.failure))
    );
  }

  /** px from the eye to the box; nothing for an orthographic camera. */
  eyeDistance(size: Size): number | undefined {
    return this.#lens?.perspective(size) ?? (this.perspective && this.perspective * this.#depthScale);
  }

  viewThrough(lens: Lens): Undo {
    this.#lens = lens;
    return () => {
      this.#lens = undefined;
    };
  }

  present(presenter: Presenter): Undo {
    this.#presenter = presenter;
    return () => {
      if (this.#presenter === presenter) this.#presenter = undefined;
    };
  }

  addButtons(buttons: Button[]): Undo {
    this.#buttons.add(buttons);
    this.changed();
    return () => {
      this.#buttons.delete(buttons);
      this.changed();
    };
  }

  /** Takes the current press for one control, so that no other does. */
  claimDrag(): Undo {
    const owner = {};
    this.#dragOwner = owner;
    return () => {
      if (this.#dragOwner === owner) this.#dragOwner = undefined;
    };
  }

  /** Names the polygon under the gaze, while its click goes to the live page, which has no leaves. */
  pointAt(picked: Picked): Undo {
    this.#pointedAt = picked;
    return () => {
      this.#pointedAt = undefined;
    };
  }

  pick(element: Element): Picked | null {
    return this.#pointedAt ?? this.#presenter?.pick(element) ?? null;
  }

  /** In world units. */
  boundsOf(meshes: Mesh[]): Bounds {
    const corners = meshes
      .filter((mesh) => mesh.hasGeometry && !mesh.isHidden)
      .flatMap((mesh) => {
        const { toWorld, extent } = mesh;
        return cornersOf(extent.bounds).flatMap((corner) => transformPoint(toWorld, corner));
      });
    return boundsOf(corners);
  }

  /** What the camera's target is measured from. */
  get origin(): Vec3 {
    if (!this.settings.autoCenter || this.#polycss?.camera) return [0, 0, 0];
    return centerOf(
      this.boundsOf(
        this.meshes.filter(
          ({ role, attributes }) => role === "content" && !attributes.flag("exclude-from-auto-center"),
        ),
      ),
    );
  }

  /** From the world to the px of the scene's box. */
  worldToBox({ width, height }: Size): Matrix {
    const { target, distance } = this.camera;
    return cameraMatrix(
      { ...this.camera, target: add(target, this.origin), distance: distance * this.#depthScale },
      width,
      height,
    );
  }

  /** Gives each mesh's matrix from its model's axes to the px of the scene's box. */
  placer(size: Size): (mesh: Mesh) => Matrix {
    const lens = this.#lens;
    if (lens) return () => lens.place(size);
    if (this.isBox)
      return ({ extent, pose }) =>
        fitInBox(extent, size.width, size.height, placing([0, 0, 0], pose.rotation, pose.scale));
    const worldToBox = this.worldToBox(size);
    return (mesh) => multiply(worldToBox, mesh.toWorld);
  }

  aim(changes: Partial<Camera>): void {
    this.camera = { ...this.camera, ...changes };
    this.moved();
  }

  moved(): void {
    this.counts.moves++;
    this.env.wake();
  }

  changed(): void {
    this.counts.changes++;
    this.env.wake();
  }

  statusChanged(): void {
    this.counts.statuses++;
    this.env.wake();
  }

  readAttributes(): void {
    this.#polycss = this.isBox ? undefined : readPolycssDrawing(this.element);
    this.settings = this.#readSettings();
    if (this.element.localName === "model-viewer") return;
    if (this.isBox) return this.env.noteSize(this.element);
    const attributes = new Attributes(this.cameraElement, this.env.problems);
    reportUnsupported(this.cameraElement, this.env.problems);
    const declared = this.#polycss?.camera ?? readCamera(attributes);
    this.camera = withChanges(this.camera, this.#declaredCamera, declared);
    this.#declaredCamera = declared;
    this.perspective = readPerspective(attributes);
  }

  /** In PolyCSS a unit is 50 px deep whatever the zoom, which is the same as the eye being nearer by that much. */
  get #depthScale(): number {
    return this.settings.isPolycss ? this.camera.zoom / POLYCSS_UNIT_PX : 1;
  }

  #readSettings(): SceneSettings {
    const { element, env, isBox } = this;
    // With the extension, a page may also have this library, whose flat drawing gives it away.
    const isPages =
      !isBox && (!!this.#polycss || (env.isPagesOwn(element) && !element.querySelector(":scope > vrview")));
    return readSceneSettings(new Attributes(element, env.problems), isBox ? "box" : "world", isPages);
  }
}
