// <model-viewer> and HTML's <model>. They are the page's own, so they are drawn only in VR, and are sent no events.
import { prefersReducedMotion } from "../../core/dom/reduced-motion.ts";
import { type Undo, undoAll } from "../../core/undo.ts";
import { type Matrix, multiply, rotation, scaling, transformDirection, transformPoint } from "../../math/matrix.ts";
import type { Size } from "../../math/plane.ts";
import { boundsOf, cornersOf, dot, subtract, type Vec3 } from "../../math/vector.ts";
import { upright } from "../../mesh/projection/placement.ts";
import { clamp, Glide } from "../controls/camera-moves.ts";
import { loadFile } from "../elements/file-mesh.ts";
import { askViewer, type ViewerState } from "../probe/index.ts";
import type { Behavior, Kind } from "../scene/kind.ts";
import type { Mesh } from "../scene/mesh.ts";
import type { Button, Lens } from "../scene/scene.ts";
import {
  DEGREES,
  declaredCamera,
  focalLengthOf,
  type OrbitCamera,
  orbitMatrix,
  termOf,
  turnOf,
} from "./orbit-camera.ts";

/** What differs between the two elements. */
interface Dialect {
  sources(mesh: Mesh, state: ViewerState | undefined): string[];
  hasControls(mesh: Mesh): boolean;
  loops(mesh: Mesh): boolean;
  ask?: typeof askViewer;
  /** Degrees down from straight above, where the element does not say. */
  phi: number;
}

const STEP_DEGREES = 30;
const ZOOM_STEP = 1.3;
const TURNTABLE = { degreesPerSecond: 180 / 32, delayMs: 3000 };
/** A still viewer is asked for its state this often, and a moving one in every frame. */
const POLL_MS = 150;

class Viewer implements Behavior {
  readonly dispose: Undo;
  #state: ViewerState | undefined;
  /** What gaze and the turntable have added to the page's camera. */
  #offset = { theta: 0, phi: 0, zoom: 1 };
  #yaw = 0;
  #glide: Glide;
  #seen = { sources: "[]", camera: "", clip: "" };
  #undos: { file?: Undo; buttons?: Undo } = {};
  #times = { poll: 0, advanced: 0, touched: performance.now() };

  constructor(
    private readonly mesh: Mesh,
    private readonly dialect: Dialect,
  ) {
    const { scene } = mesh;
    this.#glide = new Glide(scene.env.wake);
    if (dialect.ask) scene.env.reachViewers();
    this.dispose = undoAll(
      scene.viewThrough({
        toWorld: () => multiply(turnOf(this.#camera({ width: 1, height: 1 })), this.#modelMatrix),
        place: (size) => multiply(orbitMatrix(this.#camera(size), size), this.#modelMatrix),
        perspective: (size) => focalLengthOf(this.#camera(size), size),
        hotspots: (size) => this.#hotspots(size),
      }),
      () => undoAll(...Object.values(this.#undos).filter((undo) => undo !== undefined))(),
    );
  }

  update(): void {
    const hasControls = this.dialect.hasControls(this.mesh);
    if (hasControls !== !!this.#undos.buttons) {
      this.#undos.buttons?.();
      this.#undos.buttons = hasControls ? this.mesh.scene.addButtons(this.#buttons()) : undefined;
    }
    this.#poll();
  }

  advance(timeMs: number): boolean {
    const { attributes, scene } = this.mesh;
    const times = this.#times;
    if (timeMs >= times.poll) times.poll = timeMs + (this.#poll() ? 0 : POLL_MS);
    const delayMs = attributes.number("auto-rotate-delay", TURNTABLE.delayMs, 0);
    // The page's turntable stops while its element is out of the live viewport, so this one turns by itself.
    if (attributes.has("auto-rotate") && !prefersReducedMotion() && timeMs - times.touched >= delayMs) {
      const usual = TURNTABLE.degreesPerSecond;
      const rate = termOf(attributes, "rotation-per-second", 0, {
        deg: 1,
        rad: DEGREES,
        "": DEGREES,
        "%": usual / 100,
      });
      this.#yaw += ((rate ?? usual) * clamp(timeMs - times.advanced, 0, 1000)) / 1000;
      if (scene.presenter?.isInView()) scene.moved();
    }
    times.advanced = timeMs;
    return this.#glide.advance(timeMs);
  }

  get #modelMatrix(): Matrix {
    const { attributes, pose } = this.mesh;
    const [roll, pitch, yaw] = [0, 1, 2].map((index) => termOf(attributes, "orientation", index) ?? 0);
    return multiply(
      rotation(1, yaw),
      rotation(0, pitch),
      rotation(2, roll),
      scaling(...pose.scale),
      upright(this.mesh),
    );
  }

  #camera(size: Size): OrbitCamera {
    const camera = this.#pagesCamera(size);
    const { theta, phi, zoom } = this.#offset;
    return {
      ...camera,
      theta: camera.theta + theta - this.#yaw,
      phi: clamp(camera.phi + phi, 0, 180),
      radius: camera.radius / zoom,
    };
  }

  #hotspots(size: Size): ReturnType<Lens["hotspots"]> {
    if (!this.#state?.camera || !this.mesh.hasGeometry) return [];
    const camera = this.#camera(size);
    const matrix = orbitMatrix(camera, size);
    const eye: Vec3 = [size.width / 2, size.height / 2, focalLengthOf(camera, size)];
    return this.#state.hotspots.map(({ slot, position, normal }) => {
      const point = transformPoint(matrix, position);
      return { slot, point, isFacing: dot(subtract(eye, point), transformDirection(matrix, normal)) >= 0 };
    });
  }

  #pagesCamera(size: Size): OrbitCamera {
    const { attributes, extent } = this.mesh;
    if (this.#state?.camera) {
      const { theta, phi, radius, x, y, z, fieldOfView } = this.#state.camera;
      return { theta: theta * DEGREES, phi: phi * DEGREES, radius, target: [x, y, z], fieldOfView };
    }
    const matrix = this.#modelMatrix;
    const bounds = boundsOf(cornersOf(extent.bounds).flatMap((corner) => transformPoint(matrix, corner)));
    return declaredCamera(attributes, bounds, size, this.dialect.phi);
  }

  /** Says whether the page's camera, or a hotspot, has moved. */
  #poll(): boolean {
    const { mesh, dialect } = this;
    const seen = this.#seen;
    const isFirst = !this.#state?.camera;
    this.#state = dialect.ask?.(mesh.element);
    const sources = dialect.sources(mesh, this.#state);
    // A shop's page may have dozens, and no event is owed to any, so even their files wait until they come near.
    if (JSON.stringify(sources) !== seen.sources && this.#isNear()) {
      Object.assign(seen, { sources: JSON.stringify(sources), clip: "" });
      mesh.clear();
      this.#undos.file?.();
      this.#undos.file = sources.length > 0 ? loadFile(mesh, sources) : undefined;
    }
    this.#followClip();
    const { camera, hotspots } = this.#state ?? {};
    const turnsItself = mesh.attributes.has("auto-rotate");
    if (camera && (isFirst || !turnsItself)) this.#yaw = camera.yaw * DEGREES;
    const key = camera
      ? JSON.stringify({ ...camera, yaw: turnsItself || camera.yaw, hotspots }, (_, value) =>
          typeof value === "number" ? +value.toPrecision(5) : value,
        )
      : "";
    if (key === seen.camera) return false;
    seen.camera = key;
    mesh.scene.moved();
    return true;
  }

  /** Before the eyes have measured it, the live page says. */
  #isNear(): boolean {
    const { element, scene } = this.mesh;
    if (scene.presenter) return scene.presenter.isInView();
    const { top, bottom } = element.getBoundingClientRect();
    return bottom > 0 && top < innerHeight;
  }

  #followClip(): void {
    const { player, attributes } = this.mesh;
    if (player.clips.length === 0) return;
    const state = this.#state?.camera && this.#state;
    const name = state?.animationName || attributes.text("animation-name");
    const isPaused = state ? state.paused : !attributes.has("autoplay") || prefersReducedMotion();
    // Until a clip is named or played, the model stands as the file has it.
    if (isPaused && !name && !player.hasClip && !state?.currentTime) return;
    const key = JSON.stringify([name, isPaused, isPaused && state?.currentTime]);
    if (key === this.#seen.clip) return;
    this.#seen.clip = key;
    player.play(player.clips.some((clip) => clip.name === name) ? name : 0, { loop: this.dialect.loops(this.mesh) });
    player.seek(state?.currentTime ?? 0);
    if (isPaused) player.pause();
  }

  #buttons(): Button[] {
    const offset = this.#offset;
    const step = (text: string, title: string, move: (share: number) => void): Button => ({
      ...{ text, title },
      press: () => {
        this.#times.touched = performance.now();
        this.#glide.add((share) => {
          move(share);
          this.mesh.scene.moved();
        });
      },
    });
    const turn = (theta: number, phi: number) => (share: number) => {
      offset.theta += theta * share;
      offset.phi = clamp(offset.phi + phi * share, -90, 90);
    };
    const zoom = (sign: number) => (share: number) => {
      offset.zoom = clamp(offset.zoom * ZOOM_STEP ** (sign * share), 0.5, 3);
    };
    return [
      step("←", "Left", turn(-STEP_DEGREES, 0)),
      step("→", "Right", turn(STEP_DEGREES, 0)),
      step("↑", "Up", turn(0, -STEP_DEGREES / 2)),
      step("↓", "Down", turn(0, STEP_DEGREES / 2)),
      step("+", "Closer", zoom(1)),
      step("−", "Farther", zoom(-1)),
    ];
  }
}

const MODEL_VIEWER: Dialect = {
  sources: ({ attributes }, state) => [state?.src || attributes.text("src")].filter((src) => src !== undefined),
  hasControls: ({ attributes }) => attributes.has("camera-controls"),
  loops: () => true,
  ask: askViewer,
  phi: 75,
};

const MODEL: Dialect = {
  sources({ attributes, element }) {
    const own = attributes.text("src");
    // USDZ cannot be read, and is often the first and largest source.
    const listed = [...element.querySelectorAll(':scope > source[src]:not([type*="usd" i], [src$=".usdz" i])')];
    return own ? [own] : listed.map((source) => source.getAttribute("src") ?? "");
  },
  hasControls: ({ attributes }) => attributes.text("stagemode")?.toLowerCase() === "orbit",
  loops: ({ attributes }) => attributes.has("loop"),
  phi: 90,
};

export const VIEWER_KINDS: ReadonlyMap<string, Kind> = new Map(
  Object.entries({ "model-viewer": MODEL_VIEWER, model: MODEL }).map(([name, dialect]) => [
    name,
    { draws: (mesh: Mesh) => new Viewer(mesh, dialect) },
  ]),
);
