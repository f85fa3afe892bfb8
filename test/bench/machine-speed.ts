// Frame rates and load times depend on the machine even as ratios, so readings are kept with the machine's speed.

const RUNS = 30;

/** The least milliseconds that a fixed piece of script takes: it allocates, sorts and parses. */
export function timeReferenceWork(): number {
  const times = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    const rows = Array.from({ length: 20_000 }, (_, index) => ({ index, value: Math.sin(index) }));
    JSON.parse(JSON.stringify(rows.sort((a, b) => a.value - b.value)));
    return performance.now() - start;
  });
  return Math.min(...times);
}

/** By what factor this machine is slower or faster than any that the readings came from. It is 1 within their range. */
export function speedGap(milliseconds: number, recorded: number[] = []): number {
  if (recorded.length === 0) return 1;
  return Math.max(1, milliseconds / Math.max(...recorded), Math.min(...recorded) / milliseconds);
}
