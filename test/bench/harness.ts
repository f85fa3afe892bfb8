import type { CDPSession } from "playwright-core";

/** A ratio is guarded by the readings kept under its name, so the name holds no figure of its own. */
export interface Report {
  /** A time or a count that explains a ratio. It depends on the machine, so it has no guard. */
  figure(name: string, value: number, unit: string): void;
  /** A ratio that is better low. */
  atMost(name: string, value: number, goal?: number): void;
  /** A ratio that is better high. */
  atLeast(name: string, value: number, goal?: number): void;
}

export const THROTTLE = Number(process.env.CSSVR_THROTTLE ?? 1);

/** The browser reports only tasks of 50 ms and more, so all shorter ones count as that. */
export function reportLongestTask(report: Report, name: string, milliseconds: number) {
  report.atMost(`${name} / 100 ms`, Math.max(milliseconds, 50) / 100, 1);
}

export function median(values: number[]) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** Slows the page's main thread by the factor in `CSSVR_THROTTLE`, if there is one. */
export async function throttle(session: CDPSession) {
  if (THROTTLE > 1) await session.send("Emulation.setCPUThrottlingRate", { rate: THROTTLE });
}
