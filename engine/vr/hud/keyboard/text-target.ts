export type EditKey = "Backspace" | "Enter" | "ArrowLeft" | "ArrowRight";

/** What the keyboard types into. */
export interface TextTarget {
  layout: "text" | "digits" | "address";
  /** Shown while there is no text. */
  hint: string;
  /** The text before and after the caret. */
  read(): [string, string];
  type(text: string): void;
  press(key: EditKey): void;
  /** What may be chosen in place of typing on. */
  suggestions?: { list(): string[]; choose(text: string): void };
  /** Moves on to the following field, where there may be one. */
  next?(): void;
}

/** A line of text that belongs to no field of the page. */
export function createLine(
  { text, ...target }: Pick<TextTarget, "layout" | "hint"> & { text: string },
  submit: (text: string) => void,
): TextTarget {
  const before = [...text];
  const after: string[] = [];
  const keys = {
    Backspace: () => before.pop(),
    Enter: () => submit([...before, ...after].join("")),
    ArrowLeft: () => after.unshift(...before.splice(-1)),
    ArrowRight: () => before.push(...after.splice(0, 1)),
  };
  return {
    ...target,
    read: () => [before.join(""), after.join("")],
    type: (typed) => before.push(...typed),
    press: (key) => keys[key](),
  };
}
