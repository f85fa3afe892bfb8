// What a page's <model-viewer> shows now. Its camera is in no attribute, and an extension's isolated world cannot call
// the element's methods, so there a script in the page's world answers by event. A page can only lie about its own model.
import { listen, undoAll } from "../../core/undo.ts";
import type { Vec3 } from "../../math/vector.ts";
import { UNHOOK } from "../../vr/mirror/hook/events.ts";

export interface ViewerState {
  src: string;
  /** Present once it has loaded. Radians, metres, and degrees for the field of view. */
  camera?: Record<"theta" | "phi" | "radius" | "x" | "y" | "z" | "fieldOfView" | "yaw", number>;
  animationName: string;
  paused: boolean;
  currentTime: number;
  hotspots: { slot: string; position: Vec3; normal: Vec3 }[];
}

type Point = Record<"x" | "y" | "z", number>;

interface ModelViewer extends Element, Omit<ViewerState, "camera" | "hotspots"> {
  loaded: boolean;
  turntableRotation: number;
  getCameraOrbit(): Record<"theta" | "phi" | "radius", number>;
  getCameraTarget(): Point;
  queryHotspot?(slot: string): Record<"position" | "normal", Point> | null;
  getFieldOfView(): number;
}

const ASK = "cssvr:ask-viewer";
const ANSWER = "cssvr:viewer-state";

const toVector = ({ x, y, z }: Point): Vec3 => [x, y, z];
const isVector = (value: unknown): boolean =>
  Array.isArray(value) && value.length === 3 && value.every(Number.isFinite);

function hotspotsOf(viewer: ModelViewer): ViewerState["hotspots"] {
  return [...viewer.children].flatMap(({ slot }) => {
    const found = slot.startsWith("hotspot") && viewer.queryHotspot?.(slot);
    return found ? { slot, position: toVector(found.position), normal: toVector(found.normal) } : [];
  });
}

function describe(element: Element): string | undefined {
  try {
    const viewer = element as ModelViewer;
    const { src, animationName, paused, currentTime, loaded, turntableRotation: yaw } = viewer;
    const { theta, phi, radius } = viewer.getCameraOrbit();
    const { x, y, z } = viewer.getCameraTarget();
    const camera = loaded && { theta, phi, radius, x, y, z, yaw, fieldOfView: viewer.getFieldOfView() };
    return JSON.stringify({ src, animationName, paused, currentTime, camera, hotspots: hotspotsOf(viewer) });
  } catch {
    // It is not defined yet, or not in this world.
    return undefined;
  }
}

/** For the page's own world. */
export function answerForViewers(): void {
  const answer = (event: Event): void => {
    const viewer = event.composedPath()[0] as Element;
    event.stopImmediatePropagation();
    viewer.dispatchEvent(new CustomEvent(ANSWER, { detail: describe(viewer) }));
  };
  const stop = undoAll(
    listen(window, ASK, answer, { capture: true }),
    listen(window, UNHOOK, () => stop()),
  );
}

/** Nothing where the page has not defined the element. */
export function askViewer(element: Element): ViewerState | undefined {
  let text: unknown = "getCameraOrbit" in element ? describe(element) : undefined;
  if (!text) {
    const stop = listen<CustomEvent>(element, ANSWER, ({ detail }) => (text = detail));
    element.dispatchEvent(new Event(ASK, { composed: true }));
    stop();
  }
  try {
    const { src, camera, animationName, paused, currentTime, hotspots } = JSON.parse(String(text)) as ViewerState;
    const { theta, phi, radius = 0, x, y, z, yaw, fieldOfView = 0 } = camera ?? {};
    const isUsable =
      [theta, phi, radius, x, y, z, yaw, fieldOfView].every(Number.isFinite) && radius > 0 && fieldOfView > 0;
    return {
      src: String(src ?? ""),
      camera: isUsable ? camera : undefined,
      animationName: String(animationName ?? ""),
      paused: paused !== false,
      currentTime: Number(currentTime) || 0,
      hotspots: hotspots.filter(({ position, normal }) => isVector(position) && isVector(normal)),
    };
  } catch {
    return undefined;
  }
}
