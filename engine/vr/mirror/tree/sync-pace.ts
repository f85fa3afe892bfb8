/** A batch that takes longer than this buys one frame of rest per multiple, so head tracking keeps its rate. */
const FRAME_BUDGET_MS = 4;
const MAX_REST_FRAMES = 30;
/** A storm is this many batches in a row that each took this long. */
const STORM = { batches: 2, ms: 3 * FRAME_BUDGET_MS };
/** Every waiting node has had its turn after about this many slices. */
const MAX_SLICES = 8;
const MIN_SLICE_NODES = 24;
/** On a long page any change costs a long layout. If this many slices save little, that many whole batches follow. */
const TRIAL = { slices: 3, share: 0.6, wholeBatches: 20 };

/**
 * Decides how much of the page's changes a frame applies. A batch is shown whole, except in a storm:
 * there each would stall the view, so the changed nodes take turns.
 */
export class SyncPace {
  #restFrames = 0;
  #heavyBatches = 0;
  #wholeMs = 0;
  #slices = { count: 0, leastMs: Infinity };
  /** The nodes that fit in the budget, going by the last batch. */
  #fitting = Infinity;

  /** How many of the `waiting` nodes to bring up to date in this frame. */
  allow(waiting: number): number {
    if (this.#restFrames-- > 0) return 0;
    if (waiting === 0) this.#heavyBatches = 0;
    if (this.#heavyBatches < STORM.batches) return waiting;
    return Math.min(waiting, Math.max(MIN_SLICE_NODES, this.#fitting, Math.ceil(waiting / MAX_SLICES)));
  }

  spent(applied: number, waiting: number, ms: number): void {
    this.#restFrames = Math.min(MAX_REST_FRAMES, Math.floor(ms / FRAME_BUDGET_MS));
    this.#fitting = Math.floor(applied * Math.min(2, FRAME_BUDGET_MS / ms));
    if (applied >= waiting) {
      this.#heavyBatches = ms > STORM.ms ? this.#heavyBatches + 1 : 0;
      this.#wholeMs = ms;
      this.#slices = { count: 0, leastMs: Infinity };
      return;
    }
    const slices = this.#slices;
    slices.leastMs = Math.min(slices.leastMs, ms);
    if (++slices.count === TRIAL.slices && slices.leastMs > this.#wholeMs * TRIAL.share) {
      this.#heavyBatches = STORM.batches - TRIAL.wholeBatches;
    }
  }
}
