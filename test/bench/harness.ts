import type { CDPSession } from "playwright-core";

export interface Report {
  /** A figure with no target. */
  figure(name: string, value: number, unit: string): void;
  /** A ratio that must be at most `limit`. */
  atMost(name: string, value: number, limit: number): void;
  /** A ratio that must be at least `limit`. */
  atLeast(name: string, value: number, limit: number): void;
}

export function median(values: number[]) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** Slows the page's main thread by the factor in `CSSVR_THROTTLE`, if there is one. */
export async function throttle(session: CDPSession) {
  const rate = Number(process.env.CSSVR_THROTTLE ?? 1);
  if (rate > 1) await session.send("Emulation.setCPUThrottlingRate", { rate });
}
