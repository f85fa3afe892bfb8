/** Long work awaits this every millisecond or so. It throws once the work is cancelled. */
export type Checkpoint = () => Promise<void> | undefined;

export interface WorkOptions {
  signal?: AbortSignal;
  /** Awaited after each slice of work, to let the thread do something else. Without it the work never pauses. */
  pause?: () => Promise<void>;
}

const SLICE_MS = 10;

export function createCheckpoint({ signal, pause }: WorkOptions = {}): Checkpoint {
  let sliceEnd = performance.now() + SLICE_MS;
  return () => {
    signal?.throwIfAborted();
    if (!pause || performance.now() < sliceEnd) return;
    return pause().then(() => {
      signal?.throwIfAborted();
      sliceEnd = performance.now() + SLICE_MS;
    });
  };
}
