// The values of date and time inputs, as numbers that can be stepped.

export type DateField = "Year" | "Month" | "Week" | "Day" | "Hour" | "Minute";
export type Moment = Record<DateField, number>;

const DAY_MS = 86_400_000;

/** By input type: its parts, each with what is written before it. */
const FORMATS: Record<string, [prefix: string, DateField][]> = {
  date: [
    ["", "Year"],
    ["-", "Month"],
    ["-", "Day"],
  ],
  month: [
    ["", "Year"],
    ["-", "Month"],
  ],
  week: [
    ["", "Year"],
    ["-W", "Week"],
  ],
  time: [
    ["", "Hour"],
    [":", "Minute"],
  ],
  "datetime-local": [
    ["", "Year"],
    ["-", "Month"],
    ["-", "Day"],
    ["T", "Hour"],
    [":", "Minute"],
  ],
};

export function partsOf(type: string): DateField[] {
  return FORMATS[type].map(([, part]) => part);
}

function utcDate(year: number, month: number, day: number): Date {
  // `Date.UTC` would take a year below 100 to be in the 1900s.
  return new Date(new Date(0).setUTCFullYear(year, month - 1, day));
}

/** An ISO week belongs to the year that its Thursday is in. */
function weekOf(date: Date): { year: number; week: number } {
  const thursday = new Date(date.getTime() + (4 - (date.getUTCDay() || 7)) * DAY_MS);
  const year = thursday.getUTCFullYear();
  return { year, week: Math.floor((thursday.getTime() - utcDate(year, 1, 1).getTime()) / DAY_MS / 7) + 1 };
}

function rangeOf(part: DateField, { Year, Month }: Moment): [first: number, last: number] {
  if (part === "Day") return [1, utcDate(Year, Month + 1, 0).getUTCDate()];
  if (part === "Week") return [1, weekOf(utcDate(Year, 12, 28)).week];
  return { Year: [1, 9999], Month: [1, 12], Hour: [0, 23], Minute: [0, 59] }[part] as [number, number];
}

/** An empty value reads as `now`. */
export function readMoment(type: string, value: string, now: Date): Moment {
  const [Year, Month, Day] = [now.getFullYear(), now.getMonth() + 1, now.getDate()];
  const { year, week } = weekOf(utcDate(Year, Month, Day));
  const moment = { Year: type === "week" ? year : Year, Month, Day, Week: week, Hour: now.getHours(), Minute: 0 };
  const numbers = value.match(/\d+/g) ?? [];
  partsOf(type).forEach((part, index) => {
    moment[part] = Number(numbers[index] ?? moment[part]);
  });
  return moment;
}

export function writeMoment(type: string, moment: Moment): string {
  return FORMATS[type]
    .map(([prefix, part]) => prefix + String(moment[part]).padStart(part === "Year" ? 4 : 2, "0"))
    .join("");
}

/** A part wraps round without carrying, and the day or week gives way to a shorter month or year. */
export function stepMoment(moment: Moment, part: DateField, by: number): Moment {
  const [first, last] = rangeOf(part, moment);
  const count = last - first + 1;
  const next = { ...moment, [part]: first + ((((moment[part] - first + by) % count) + count) % count) };
  for (const other of ["Day", "Week"] as const) next[other] = Math.min(next[other], rangeOf(other, next)[1]);
  return next;
}
