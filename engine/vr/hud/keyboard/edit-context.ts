// The EditContext API, by which an editor such as Monaco takes text with no editable DOM. Only real input reaches it
// through the browser, so the keyboard makes the edit, and announces it, itself.

export interface EditContext extends EventTarget {
  readonly text: string;
  readonly selectionStart: number;
  readonly selectionEnd: number;
  updateText(start: number, end: number, text: string): void;
  updateSelection(start: number, end: number): void;
}

declare const TextUpdateEvent: new (type: string, init: Record<string, string | number>) => Event;

export function editContextOf(element: Element): EditContext | undefined {
  return (element as { editContext?: EditContext | null }).editContext ?? undefined;
}

/** Replaces the selection. With no text and nothing selected, it deletes the character before the caret. */
export function editInContext(context: EditContext, text: string): void {
  const { selectionStart, selectionEnd } = context;
  const end = Math.max(selectionStart, selectionEnd);
  const deletesBack = !text && selectionStart === selectionEnd;
  const last = deletesBack ? [...context.text.slice(0, end).slice(-2)].at(-1) : "";
  const start = Math.min(selectionStart, selectionEnd) - (last?.length ?? 0);
  const caret = start + text.length;
  context.updateText(start, end, text);
  context.updateSelection(caret, caret);
  const init = { text, updateRangeStart: start, updateRangeEnd: end, selectionStart: caret, selectionEnd: caret };
  context.dispatchEvent(new TextUpdateEvent("textupdate", init));
}
