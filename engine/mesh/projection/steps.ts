/** Work that yields wherever it can be left until a later frame. */
export type Steps<Result> = Generator<undefined, Result>;

/** Loops yield after this many items, which take about a millisecond. */
export const ITEMS_PER_STEP = 64;

export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
