import { listen, undoAll } from "../../core/undo.ts";
import type { Kind } from "../scene/kind.ts";
import { clamp, Glide, overGround } from "./camera-moves.ts";
import { followDrags } from "./drags.ts";
import { hasModifier, offerSteps } from "./steps.ts";

/** To the right and ahead, by the key's place, so that the four letters lie together on any keyboard. */
const WALKS = new Map(
  Object.entries({ KeyW: [0, 1], ArrowUp: [0, 1], KeyS: [0, -1], ArrowDown: [0, -1], KeyA: [-1, 0], KeyD: [1, 0] }),
);
const TURN_DEGREES = 30;
/** One press of a button walks for this long. */
const STEP_SECONDS = 0.5;
const PINCH_SECONDS = 2;

/** `<poly-first-person-controls>`: the eye stands at the camera's target. */
export const firstPersonControls: Kind = {
  acts(attributes, scene) {
    const held = new Set<string>();
    const glide = new Glide(scene.env.wake);
    const isOn = (): boolean => attributes.flag("enabled", true);
    const may = (what: "look" | "move"): boolean => isOn() && attributes.flag(`${what}-enabled`, true);
    const speed = (): number => attributes.number("move-speed", 5, 0);
    let advancedAt = 0;
    let stance = "";

    function walk(right: number, ahead: number): void {
      if (may("move")) scene.aim({ target: overGround(scene.camera, right * speed(), ahead * speed()) });
    }
    function look(right: number, up: number): void {
      const [lowest, highest] = [
        attributes.number("min-pitch", 5, 0, 180),
        attributes.number("max-pitch", 175, 0, 180),
      ];
      if (may("look"))
        scene.aim({ rotY: scene.camera.rotY - right, rotX: clamp(scene.camera.rotX + up, lowest, highest) });
    }
    /** Where the viewer's own head is the eye, the scene stays put and the head moves. */
    function stepAhead(seconds: number): void {
      const { presenter } = scene;
      if (!presenter?.stepAhead) glide.add((share) => walk(0, seconds * share));
      else if (may("move")) presenter.fade(scene, () => presenter.stepAhead?.(scene, seconds * speed()));
    }
    const turn = (degrees: number) => () => glide.add((share) => look(degrees * share, 0));

    const dispose = undoAll(
      followDrags(scene, {
        begin: isOn,
        move({ x, y, spread, isSecondary }) {
          const degrees = attributes.number("look-sensitivity", 0.15, 0);
          if (isSecondary) walk(-x / 200, y / 200 + Math.log(spread) * PINCH_SECONDS);
          else look(x * degrees, y * degrees * (attributes.flag("invert-y") ? 1 : -1));
        },
      }),
      listen<KeyboardEvent>(scene.element, "keydown", (event) => {
        if (!WALKS.has(event.code) || hasModifier(event) || !may("move")) return;
        event.preventDefault();
        if (held.size === 0) advancedAt = performance.now();
        held.add(event.code);
        scene.env.wake();
      }),
      listen<KeyboardEvent>(scene.element, "keyup", ({ code }) => held.delete(code)),
      listen(scene.element, "focusout", () => held.clear()),
      scene.clicked.on((picked) => picked && scene.presenter?.stepAhead && stepAhead(STEP_SECONDS)),
      offerSteps(scene, [
        { text: "↶", title: "Turn left", keys: ["ArrowLeft"], press: turn(-TURN_DEGREES) },
        { text: "↑", title: "Walk ahead", keys: [], press: () => stepAhead(STEP_SECONDS) },
        { text: "↓", title: "Walk back", keys: [], press: () => stepAhead(-STEP_SECONDS) },
        { text: "↷", title: "Turn right", keys: ["ArrowRight"], press: turn(TURN_DEGREES) },
      ]),
    );

    return {
      dispose,
      advance(timeMs) {
        const height = attributes.number("eye-height", 1.7);
        const distance = scene.presenter?.stepAhead ? 0 : -(scene.perspective ?? 0);
        if (isOn() && stance !== `${height} ${distance}`) {
          stance = `${height} ${distance}`;
          scene.aim({ distance, target: [scene.camera.target[0], scene.camera.target[1], height - scene.origin[2]] });
        }
        const seconds = clamp((timeMs - advancedAt) / 1000, 0, 0.1);
        advancedAt = timeMs;
        for (const [code, [right, ahead]] of WALKS) if (held.has(code)) walk(right * seconds, ahead * seconds);
        return glide.advance(timeMs) || held.size > 0;
      },
    };
  },
};
