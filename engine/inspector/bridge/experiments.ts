import type { Undo } from "../../core/index.ts";
import type { Engine } from "../../runtime/index.ts";
import type { Session } from "../../vr/session/index.ts";
import { showTestPattern } from "../../vr/view/lenses/show-test-pattern.ts";
import { followSessions } from "./follow-sessions.ts";
import { tintByStrategy } from "./highlight/tint.ts";
import type { Meshes } from "./meshes/meshes.ts";

const SWEEP = { yawDegrees: 30, pitchDegrees: 8, periodMs: 5000 };

/** Turns the head through a figure of eight around where it looks, and leaves it where it began. */
function sweepHead({ head, loop }: Session): Undo {
  const from = head.angles;
  const startMs = performance.now();
  const stop = loop.on("tracking", (timeMs) => {
    const turn = (2 * Math.PI * (timeMs - startMs)) / SWEEP.periodMs;
    head.look({
      yaw: from.yaw + SWEEP.yawDegrees * Math.sin(turn),
      pitch: from.pitch + SWEEP.pitchDegrees * Math.sin(2 * turn),
    });
  });
  return () => {
    stop();
    head.look(from);
  };
}

class Switch {
  #undo: Undo | null = null;
  #start: () => Undo;

  constructor(start: () => Undo) {
    this.#start = start;
  }

  get isOn(): boolean {
    return this.#undo !== null;
  }

  set(isOn: boolean): void {
    if (isOn === this.isOn) return;
    this.#undo?.();
    this.#undo = isOn ? this.#start() : null;
  }
}

/** What the panel has changed in the page. It outlasts a lost connection. */
export class Experiments {
  readonly sweep: Switch;
  readonly tint: Switch;
  readonly testPattern: Switch;
  /** Needs the mesh code to have loaded. */
  readonly flatModels: Switch;
  #meshes: Meshes;

  constructor(engine: Engine, meshes: Meshes) {
    this.#meshes = meshes;
    this.sweep = new Switch(() => followSessions(engine, sweepHead));
    this.tint = new Switch(() => tintByStrategy(meshes));
    this.testPattern = new Switch(() => followSessions(engine, showTestPattern));
    this.flatModels = new Switch(() => engine.models.loaded?.renderFlat() ?? (() => {}));
    engine.toggled.on(() => this.sweep.set(false));
  }

  /** The panel has closed. Models stay drawn, as VR stays on: those are ways to use a page, not to examine it. */
  end(): void {
    this.sweep.set(false);
    this.tint.set(false);
    this.testPattern.set(false);
    this.#meshes.forget();
  }
}
