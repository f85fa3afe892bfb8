import { isElement } from "../../core/dom/nodes.ts";
import { PHASES, type PhaseCosts } from "../../core/frame-loop.ts";
import { describeElement } from "../../core/problems.ts";
import { listen, type Undo, undoAll } from "../../core/undo.ts";
import type { ViewSession } from "../view/session.ts";
import type { FrameSample } from "./frame-summary.ts";

export interface MutationRate {
  /** Such as `div#clock`. */
  node: string;
  perSecond: number;
}

/** Five seconds on the fastest screen. */
export const KEPT_FRAMES = 1200;
const MUTATION_WINDOW_MS = 1000;
export const LISTED_NODES = 10;

/** Keeps a session's latest frame times, and counts the page's mutations. */
export class Meter {
  /** Oldest first. */
  readonly frames: FrameSample[] = [];
  /** The nodes that changed most in the last full second, busiest first. */
  mutations: MutationRate[] = [];
  /** A frame's length is known only when the next one comes. */
  #open: { timeMs: number; costs: number[] } | null = null;
  #counts = new Map<Node, number>();
  #countedSince = performance.now();

  start({ loop, mirror }: Pick<ViewSession, "loop" | "mirror">): Undo {
    return undoAll(
      loop.ended.on((timeMs, costs) => this.#addFrame(timeMs, costs)),
      mirror.mutated.on((records) => {
        // Without frames nothing would empty the counts, and they would hold on to removed nodes.
        if (document.hidden) return;
        for (const { target } of records) {
          const node = isElement(target) ? target : (target.parentElement ?? target);
          this.#counts.set(node, (this.#counts.get(node) ?? 0) + 1);
        }
      }),
      // The time spent in a hidden tab is no dropped frame.
      listen(document, "visibilitychange", () => {
        this.#open = null;
      }),
    );
  }

  #addFrame(timeMs: number, costs: Readonly<PhaseCosts>): void {
    if (this.#open) this.frames.push([timeMs - this.#open.timeMs, ...this.#open.costs]);
    if (this.frames.length > KEPT_FRAMES) this.frames.shift();
    this.#open = { timeMs, costs: PHASES.map((phase) => costs[phase]) };
    const elapsedMs = timeMs - this.#countedSince;
    if (elapsedMs < MUTATION_WINDOW_MS) return;
    this.mutations = [...this.#counts]
      .sort((a, b) => b[1] - a[1])
      .slice(0, LISTED_NODES)
      .map(([node, count]) => ({
        node: isElement(node) ? describeElement(node) : node.nodeName,
        perSecond: (count * 1000) / elapsedMs,
      }));
    this.#counts.clear();
    this.#countedSince = timeMs;
  }
}
