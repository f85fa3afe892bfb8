import type { Steps } from "./live-pointer.ts";

/** Longer than the chains of promises by which frameworks render. */
const MICROTASK_TURNS = 24;

/**
 * A framework renders in a microtask, and its handler for the release may count on what the press rendered, as Radix's
 * slider does. All steps still come before the next task, and so within the user activation.
 */
export async function runSteps(steps: Steps, isStopped: () => boolean): Promise<void> {
  while (!isStopped() && !steps.next().done) for (let turn = 0; turn < MICROTASK_TURNS; turn++) await null;
}
