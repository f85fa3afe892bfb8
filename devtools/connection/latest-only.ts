/** Runs `send` for one value at a time. Of those that come meanwhile, only the last is sent. */
export function latestOnly<T>(send: (value: T) => Promise<unknown>): (value: T) => Promise<void> {
  let next: { value: T } | null = null;
  let running: Promise<void> | null = null;
  const drain = async (): Promise<void> => {
    try {
      while (next) {
        const { value } = next;
        next = null;
        await send(value);
      }
    } finally {
      running = null;
    }
  };
  return (value) => {
    next = { value };
    running ??= drain();
    return running;
  };
}
