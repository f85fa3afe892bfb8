import { prefersReducedMotion } from "../../core/dom/reduced-motion.ts";
import { listen, undoAll } from "../../core/undo.ts";
import { add } from "../../math/vector.ts";
import type { Attributes } from "../scene/attributes.ts";
import type { Behavior, Kind } from "../scene/kind.ts";
import type { Scene } from "../scene/scene.ts";
import { acrossPicture, clamp, Glide, overGround } from "./camera-moves.ts";
import { followDrags } from "./drags.ts";
import { offerSteps } from "./steps.ts";

const DEGREES_PER_PX = 0.3;
const STEP_PX = 100;
const ZOOM_STEP = 1.3;
const ZOOM_PER_WHEEL_PX = 0.0015;
const DOLLY_PX = 600;
/** `animate-speed` is in degrees for each sixtieth of a second. */
const FRAME_MS = 1000 / 60;
const RESUME_AFTER_MS = 2000;

function readSettings(attributes: Attributes) {
  return {
    drag: attributes.flag("drag", true),
    wheel: attributes.flag("wheel", true),
    dolly: attributes.flag("dolly"),
    sign: attributes.flag("invert") ? -1 : 1,
    zooms: [attributes.number("zoom-min", 1e-3, 1e-6), attributes.number("zoom-max", 1e4, 1e-6)] as const,
    distances: [attributes.number("min-distance", 0), attributes.number("max-distance", 1e6)] as const,
    speed: attributes.number("animate-speed", 0, -90, 90),
    axis: attributes.choice("animate-axis", "y", ["x", "y"]),
    pausesOnInteraction: attributes.flag("animate-pause-on-interaction", true),
  };
}

/** A drag turns an orbit and a secondary drag slides it. For a map it is the other way round. */
function cameraControls(attributes: Attributes, scene: Scene, isMap: boolean): Behavior {
  let settings = readSettings(attributes);
  let [touchedAt, advancedAt] = [Number.NEGATIVE_INFINITY, 0];
  const glide = new Glide(scene.env.wake);

  function turn(x: number, y: number): void {
    const { rotX, rotY } = scene.camera;
    const degrees = DEGREES_PER_PX * settings.sign;
    scene.aim({ rotY: rotY - x * degrees, rotX: y ? clamp(rotX - y * degrees, 0, isMap ? 89 : 180) : rotX });
  }

  function slide(x: number, y: number): void {
    const { camera } = scene;
    const foreshortening = Math.max(0.2, Math.cos((camera.rotX * Math.PI) / 180));
    const onGround = overGround(camera, -x / camera.zoom, y / camera.zoom / foreshortening);
    scene.aim({ target: isMap ? onGround : add(camera.target, acrossPicture(camera, -x, -y)) });
  }

  function zoom(factor: number): void {
    const { camera } = scene;
    if (settings.dolly)
      scene.aim({ distance: clamp(camera.distance - Math.log(factor) * DOLLY_PX, ...settings.distances) });
    else scene.aim({ zoom: clamp(camera.zoom * factor, ...settings.zooms) });
  }

  const touch = (): void => {
    touchedAt = performance.now();
  };
  const step = (text: string, title: string, keys: string[], move: (share: number) => void) => ({
    ...{ text, title, keys },
    press() {
      touch();
      glide.add(move);
    },
  });
  const go = (x: number, y: number) => (share: number) => (isMap ? slide : turn)(x * share, y * share);
  const dispose = undoAll(
    followDrags(scene, {
      begin: () => settings.drag,
      move({ x, y, spread, isSecondary }) {
        (isSecondary === isMap ? turn : slide)(x, y);
        if (spread !== 1) zoom(spread);
      },
      end: touch,
    }),
    listen<WheelEvent>(
      scene.element,
      "wheel",
      (event) => {
        if (!settings.wheel) return;
        event.preventDefault();
        touch();
        zoom(Math.exp(-event.deltaY * (event.deltaMode ? 20 : 1) * ZOOM_PER_WHEEL_PX));
      },
      { passive: false },
    ),
    listen(scene.element, "contextmenu", (event) => settings.drag && event.preventDefault()),
    offerSteps(scene, [
      step("←", "Left", ["ArrowLeft"], go(STEP_PX, 0)),
      step("→", "Right", ["ArrowRight"], go(-STEP_PX, 0)),
      step("↑", "Up", ["ArrowUp"], go(0, STEP_PX / 2)),
      step("↓", "Down", ["ArrowDown"], go(0, -STEP_PX / 2)),
      step("+", "Closer", ["+", "="], (share) => zoom(ZOOM_STEP ** share)),
      step("−", "Farther", ["-"], (share) => zoom(ZOOM_STEP ** -share)),
    ]),
  );

  return {
    dispose,
    update() {
      settings = readSettings(attributes);
    },
    advance(timeMs) {
      const { speed, axis, pausesOnInteraction } = settings;
      const frames = Math.min(6, (timeMs - advancedAt) / FRAME_MS);
      advancedAt = timeMs;
      const spins = speed !== 0 && !prefersReducedMotion();
      const isHeld = pausesOnInteraction && (scene.isDragged || timeMs - touchedAt < RESUME_AFTER_MS);
      const angle = axis === "x" ? "rotX" : "rotY";
      if (spins && !isHeld) scene.aim({ [angle]: (scene.camera[angle] + speed * frames) % 360 });
      return glide.advance(timeMs) || spins;
    },
  };
}

export const orbitControls: Kind = { acts: (attributes, scene) => cameraControls(attributes, scene, false) };
export const mapControls: Kind = { acts: (attributes, scene) => cameraControls(attributes, scene, true) };
