import type { Undo } from "../../engine/core/index.ts";
import type { Api } from "../../engine/library/index.ts";
import { report } from "./report.ts";

const INTERVAL_MS = 3000;

/** While VR is on, tells the terminal what a phone has no devtools to show. */
export class Reporter {
  readonly #library: Api;
  #problemsSent = 0;

  constructor(library: Api) {
    this.#library = library;
  }

  start(): Undo {
    const timer = setInterval(() => document.hidden || this.#send(), INTERVAL_MS);
    return () => clearInterval(timer);
  }

  #send(): void {
    const { frames, fps, frameMs, engineMs, elements, leaves, problems } = this.#library.stats();
    if (frames > 0) void report({ costs: { fps, slowFrameMs: frameMs.p95, engineMs, elements, leaves } });
    for (const { code, place, cause, advice } of problems.slice(this.#problemsSent)) {
      void report({ problem: `[${code}] ${place.slice(0, 100)}: ${cause} ${advice}`.slice(0, 1000) });
    }
    this.#problemsSent = problems.length;
  }
}
