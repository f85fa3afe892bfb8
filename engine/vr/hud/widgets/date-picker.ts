import { type Cell, REPEATING } from "../cell.ts";
import { setValue } from "../controls/set-value.ts";
import type { Hud } from "../hud.ts";
import { type DateField, partsOf, readMoment, stepMoment, writeMoment } from "./date-parts.ts";

const LEAPS: Record<DateField, number> = { Year: 10, Month: 3, Week: 10, Day: 7, Hour: 6, Minute: 10 };

export function openDatePicker(hud: Hud, input: HTMLInputElement): void {
  const { type, min, max } = input;
  let moment = readMoment(type, input.value, new Date());
  // These formats sort as text. A time range may run through midnight.
  const isEarly = (): boolean => writeMoment(type, moment) < min;
  const isLate = (): boolean => max !== "" && writeMoment(type, moment) > max;
  const isOutOfRange = (): boolean => (max !== "" && min > max ? isEarly() && isLate() : isEarly() || isLate());
  if (isOutOfRange()) moment = readMoment(type, isEarly() ? min : max, new Date());

  const show = (part: DateField): string =>
    part === "Month"
      ? new Date(2000, moment.Month - 1).toLocaleString("en", { month: "short" })
      : String(moment[part]).padStart(2, "0");
  const step = (part: DateField, by: number): Cell => ({
    name: `${part} ${by}`,
    label: by < 0 ? `−${-by}` : `+${by}`,
    pace: REPEATING,
    press() {
      moment = stepMoment(moment, part, by);
    },
  });
  const finish = (value: string): void => {
    hud.closeCard();
    setValue(input, value);
  };
  const rows = (): Cell[][] => [
    ...partsOf(type).map((part) => [
      { label: part, look: "faint", span: 1.4 },
      step(part, -LEAPS[part]),
      step(part, -1),
      { name: `${part} value`, label: show(part), look: "value", span: 1.3 },
      step(part, 1),
      step(part, LEAPS[part]),
    ]),
    [
      { label: "Clear", look: "quiet", press: () => finish("") },
      { label: "Cancel", look: "quiet", press: hud.closeCard },
      {
        name: "Set",
        label: isOutOfRange() ? (isEarly() ? "Too early" : "Too late") : "Set",
        isOn: true,
        isDisabled: isOutOfRange(),
        press: () => finish(writeMoment(type, moment)),
      },
    ],
  ];
  hud.open({ look: "picker", width: 560, rows });
}
