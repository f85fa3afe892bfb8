import type { Cell } from "../cell.ts";
import { ICONS } from "../icons.ts";
import type { TextTarget } from "./text-target.ts";

const PER_PAGE = 3;

/** The options of a field's `<datalist>` that hold what has been typed, in their value or their label. */
export function matchingOptions({ list, value }: HTMLInputElement): string[] {
  const typed = value.toLowerCase();
  const options = [...(list?.options ?? [])].filter((option) => option.value && !option.disabled);
  const matching = options.filter((option) => `${option.value}\n${option.label}`.toLowerCase().includes(typed));
  return [...new Set(matching.map((option) => option.value))];
}

/** Gives the keyboard's row of suggestions. It is there even while empty, so that the keys stay where they are. */
export function suggestionRows({ suggestions }: TextTarget): () => Cell[][] {
  let [first, listed] = [0, ""];
  return () => {
    if (!suggestions) return [];
    const all = suggestions.list();
    if (listed !== String(all) || first >= all.length) [first, listed] = [0, String(all)];
    const cells = Array.from({ length: PER_PAGE }, (_, index): Cell => {
      const label: string | undefined = all[first + index];
      return { label, look: "item", span: 3.5, press: label ? () => suggestions.choose(label) : undefined };
    });
    const more = (): void => {
      first += PER_PAGE;
    };
    return [
      [...cells, { name: "More", icon: ICONS.right, look: "quiet", isDisabled: all.length <= PER_PAGE, press: more }],
    ];
  };
}
