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
import { SceneElements } from "./scene-elements.ts";
import { readCamera, readPerspective, readSceneSettings, type SceneSettings, withChanges } from "./scene-settings.ts";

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

/** Whatever is showing a scene now: the flat page, the panel or the scene layout. */
export interface Presenter {
  /** Finds the polygon of a leaf that is drawn now. */
  pick(element: Element): Picked | null;
  /** Runs `change` behind a short fade. */
  fade(scene: Scene, change: () => void): void;
  /** Only where the viewer stands in the scene itself. Both take world units. */
  standAt?(scene: Scene, position: Vec3): void;
  stepAhead?(scene: Scene, distance: number): void;
}

/** Everything under one `<poly-scene>`, or one model in a box of its own, such as an `<x-model>`. */
export class Scene {
  readonly id: number;
  readonly isBox: boolean;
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
    if (!this.settings.autoCenter) return [0, 0, 0];
    return centerOf(this.boundsOf(this.meshes.filter(({ role }) => role === "content")));
  }

  /** From the world to the px of the scene's box. */
  worldToBox({ width, height }: Size): Matrix {
    return cameraMatrix({ ...this.camera, target: add(this.camera.target, this.origin) }, width, height);
  }

  /** Gives each mesh's matrix from its model's axes to the px of the scene's box. */
  placer(size: Size): (mesh: Mesh) => Matrix {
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
    this.settings = this.#readSettings();
    if (this.isBox) return this.env.noteSize(this.element);
    const attributes = new Attributes(this.cameraElement, this.env.problems);
    const declared = readCamera(attributes);
    this.camera = withChanges(this.camera, this.#declaredCamera, declared);
    this.#declaredCamera = declared;
    this.perspective = readPerspective(attributes);
  }

  #readSettings(): SceneSettings {
    return readSceneSettings(new Attributes(this.element, this.env.problems), this.isBox ? "box" : "world");
  }
}
