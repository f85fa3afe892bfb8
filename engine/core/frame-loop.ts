import { messageOf, type Problems } from "./problems.ts";
import { Signal } from "./signal.ts";
import type { Undo } from "./undo.ts";

/** In the order they run. */
export const PHASES = ["tracking", "styles", "mirror", "media", "meshes", "gaze"] as const;
export type Phase = (typeof PHASES)[number];
export type PhaseCosts = Record<Phase, number>;

type Step = (timeMs: number) => void;

/** The engine's one animation frame callback. */
export class FrameLoop {
  /** After each frame: its time, and the milliseconds of each phase. The costs object is reused. */
  readonly ended = new Signal<[timeMs: number, costs: Readonly<PhaseCosts>]>();
  #steps = new Map<Phase, Set<Step>>(PHASES.map((phase) => [phase, new Set()]));
  #costs = Object.fromEntries(PHASES.map((phase) => [phase, 0])) as PhaseCosts;
  #problems: Problems;

  constructor(problems: Problems) {
    this.#problems = problems;
  }

  on(phase: Phase, step: Step): Undo {
    this.#steps.get(phase)?.add(step);
    return () => void this.#steps.get(phase)?.delete(step);
  }

  start(): Undo {
    const frame = (timeMs: number): void => {
      request = requestAnimationFrame(frame);
      this.run(timeMs);
    };
    let request = requestAnimationFrame(frame);
    return () => {
      cancelAnimationFrame(request);
      for (const steps of this.#steps.values()) steps.clear();
    };
  }

  /** One frame. Whoever gets no animation frames calls this in place of `start`. */
  run(timeMs: number): void {
    let before = performance.now();
    for (const [phase, steps] of this.#steps) {
      for (const step of steps) {
        try {
          step(timeMs);
        } catch (error) {
          // One failing step must not freeze the view of someone wearing a viewer.
          const advice = "The view may be incomplete. Leave VR and enter again.";
          this.#problems.report({ code: "frame-error", place: phase, cause: messageOf(error), advice });
        }
      }
      const after = performance.now();
      this.#costs[phase] = after - before;
      before = after;
    }
    this.ended.emit(timeMs, this.#costs);
  }
}
