// A goal is what a measure should reach. Its guard is what it must not fall back past, set from its recorded readings.

export interface Measure {
  /** The benchmark's name and the measure's, by which its readings are kept. */
  key: string;
  value: number;
  better: "lower" | "higher";
  goal?: number;
}

export type Readings = Record<string, number[]>;

/** Three readings span about 1.7 standard deviations, so the guard stands about four from their mean. */
const SPREADS = 2;
/** A few readings can agree by chance. */
const LEAST_MARGIN = 0.2;
/** A difference of two timings can vary fivefold, and a guard as wide as that would hold nothing. */
const MOST_SPREAD = 1.5;
const KEPT_READINGS = 5;

export function isWithin({ value, better }: Pick<Measure, "value" | "better">, limit: number): boolean {
  return better === "lower" ? value <= limit : value >= limit;
}

/**
 * The worst reading, and a margin for noise. A goal that is met even with the spread added caps it, which keeps exact
 * counts exact. With no readings, the goal is the guard. On a machine of another speed, the margin grows by the gap.
 */
export function guardOf({ better, goal }: Measure, readings: number[] = [], speedGap = 1): number | undefined {
  if (readings.length === 0) return goal;
  const [least, most] = [Math.min(...readings), Math.max(...readings)];
  // Noise multiplies a ratio. Subtracted, it could take a guard below zero, where nothing fails it.
  const spread = most > 0 ? Math.min(MOST_SPREAD, least > 0 ? (most / least) ** SPREADS : Infinity) : 1;
  const widen = (factor: number) => (better === "lower" ? most * factor : least / factor);
  const guard = widen(Math.max(spread, 1 + LEAST_MARGIN) * speedGap);
  const isGoalSafe = goal !== undefined && isWithin({ value: widen(spread), better }, goal);
  return isGoalSafe && isWithin({ value: goal, better }, guard) ? goal : guard;
}

export function hasRegressed(measure: Measure, readings: Readings, speedGap = 1): boolean {
  const guard = guardOf(measure, readings[measure.key], speedGap);
  return Number.isNaN(measure.value) || (guard !== undefined && !isWithin(measure, guard));
}

export function missesGoal(measure: Measure): boolean {
  return measure.goal !== undefined && !isWithin(measure, measure.goal);
}

export function withReadings(readings: Readings, measures: Pick<Measure, "key" | "value">[]): Readings {
  const added = measures.map(({ key, value }) => [
    key,
    [...(readings[key] ?? []), Number(value.toPrecision(4))].slice(-KEPT_READINGS),
  ]);
  return { ...readings, ...Object.fromEntries(added) };
}
