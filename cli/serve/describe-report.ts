import type { FrameCosts } from "../client/protocol.ts";

const MAX_PROBLEM_LENGTH = 500;
const PHONES = /Android|iPhone|iPad/;

export function isPhone(userAgent: string): boolean {
  return PHONES.test(userAgent);
}

export function deviceName(userAgent: string): string {
  const browser = /Firefox/.test(userAgent) ? "Firefox" : /Chrome/.test(userAgent) ? "Chrome" : "Safari";
  return `${browser} on ${PHONES.exec(userAgent)?.[0] ?? "desktop"}`;
}

function describeCosts(costs: Partial<Record<keyof FrameCosts, unknown>>): string | undefined {
  const values = [costs.fps, costs.slowFrameMs, costs.engineMs, costs.elements, costs.leaves];
  if (!values.every((value): value is number => Number.isFinite(value))) return undefined;
  const [fps, slow, engine, elements, leaves] = values;
  const timing = `${fps.toFixed(0)} fps, slow frames ${slow.toFixed(1)} ms, engine ${engine.toFixed(2)} ms`;
  return `${timing}, ${elements} elements, ${leaves} leaves`;
}

/** One terminal line for what a page sent, or `undefined` if it is no report. Control codes never get through. */
export function describeReport(report: unknown, userAgent: string): string | undefined {
  const { costs, problem } = Object(report) as { costs?: unknown; problem?: unknown };
  const text =
    typeof problem === "string"
      ? problem.slice(0, MAX_PROBLEM_LENGTH).replace(/[\p{Cc}\p{Cf}]/gu, " ")
      : describeCosts(Object(costs));
  return text && `${deviceName(userAgent)}: ${text}`;
}
