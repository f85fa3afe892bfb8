import { listen, type Undo, undoAll } from "../../core/undo.ts";
import type { Scene } from "../scene/scene.ts";

/** One move, which has keys on the flat page and a button in VR. */
export interface Step {
  text: string;
  title: string;
  keys: string[];
  press(): void;
}

export function hasModifier({ ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  return ctrlKey || metaKey || altKey;
}

export function offerSteps(scene: Scene, steps: Step[]): Undo {
  return undoAll(
    listen<KeyboardEvent>(scene.element, "keydown", (event) => {
      const step = steps.find(({ keys }) => keys.includes(event.key));
      if (!step || hasModifier(event) || event.defaultPrevented) return;
      event.preventDefault();
      step.press();
    }),
    scene.addButtons(steps),
  );
}
