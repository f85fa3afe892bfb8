import { matches } from "../../../core/dom/nodes.ts";
import { setValue } from "../controls/set-value.ts";
import { editContextOf, editInContext } from "./edit-context.ts";
import { matchingOptions } from "./suggestions.ts";
import type { EditKey, TextTarget } from "./text-target.ts";

type Input = HTMLInputElement;

const TEXT_TYPES = /^(text|search|url|tel|email|password|number|textarea)$/;
const FIELDS = "input, textarea, select, button, [contenteditable]";
const KEY_CODES: Record<string, number | undefined> = { Backspace: 8, Enter: 13, ArrowLeft: 37, ArrowRight: 39 };

export function takesText(element: Element | undefined): element is HTMLElement {
  if (!element) return false;
  if (matches(element, "input, textarea"))
    return matches(element, ":read-write") && TEXT_TYPES.test((element as Input).type);
  // A text box that is not editable reads the key events.
  const isTextBox = matches(element, ":read-write, :is([role=textbox], [role=searchbox]):not([aria-readonly=true])");
  return isTextBox || editContextOf(element) !== undefined;
}

/** Chromium's document reports a selection in a shadow tree as being at its host. */
export function selectionAt(field: HTMLElement): Selection | null {
  return (field.getRootNode() as Partial<Document>).getSelection?.() ?? field.ownerDocument.getSelection();
}

function codeOf(key: string): string {
  if (/^[a-z]$/i.test(key)) return `Key${key.toUpperCase()}`;
  return /^\d$/.test(key) ? `Digit${key}` : key === " " ? "Space" : key in KEY_CODES ? key : "";
}

/** The events of one key, around an edit that the page may cancel, as it can a real key's. */
function strike(field: HTMLElement, key: string, edit: () => void): void {
  const view = field.ownerDocument.defaultView ?? window;
  const keyCode = KEY_CODES[key] ?? (/^[a-z\d ]$/i.test(key) ? key.toUpperCase().charCodeAt(0) : 0);
  const init = {
    key,
    code: codeOf(key),
    shiftKey: /^[A-Z]$/.test(key),
    bubbles: true,
    cancelable: true,
    composed: true,
  };
  const send = (type: string, codes: KeyboardEventInit = { keyCode, which: keyCode }): boolean =>
    field.dispatchEvent(new view.KeyboardEvent(type, { ...init, ...codes }));
  const charCode = key === "Enter" ? keyCode : key in KEY_CODES ? 0 : key.charCodeAt(0);
  if (send("keydown") && (!charCode || send("keypress", { charCode, keyCode: charCode, which: charCode }))) edit();
  send("keyup");
}

/**
 * Edits by the browser's own commands. They respect the selection and `maxlength`, can be undone, and raise the real
 * `input` event that React waits for. They raise no `beforeinput`, from which rich editors do the edit themselves.
 */
function edit(field: HTMLElement, command: string, inputType: string, data?: string): void {
  const owner = field.ownerDocument;
  const view = owner.defaultView ?? window;
  const selection = field.isContentEditable ? selectionAt(field) : null;
  const targetRanges =
    selection?.rangeCount && command !== "delete" ? [new view.StaticRange(selection.getRangeAt(0))] : [];
  const init = { inputType, data, targetRanges, bubbles: true, cancelable: true, composed: true };
  if (!field.dispatchEvent(new view.InputEvent("beforeinput", init))) return;
  const context = editContextOf(field);
  // A line break is the editor's own business there.
  if (!context) owner.execCommand(command, false, data);
  else if (data || command === "delete") editInContext(context, data ?? "");
}

/** What Enter does in a one-line field: it presses the form's first submit button, if there is one. */
function submit({ form }: Input): void {
  if (!form) return;
  const controls = [...Reflect.get(HTMLFormElement.prototype, "elements", form)] as Input[];
  const button = controls.find(({ type }) => type === "submit");
  if (button) button.click();
  else if (controls.filter(({ type }) => TEXT_TYPES.test(type)).length === 1)
    HTMLFormElement.prototype.requestSubmit.call(form);
}

function moveCaret(field: HTMLElement, way: "backward" | "forward"): void {
  const { selectionStart: start, selectionEnd: end, value } = field as Input;
  if (typeof start !== "number" || end === null) return selectionAt(field)?.modify("move", way, "character");
  const passed =
    start === end ? (way === "forward" ? [...value.slice(end)][0] : [...value.slice(0, start)].at(-1)) : "";
  const to = way === "forward" ? end + (passed?.length ?? 0) : start - (passed?.length ?? 0);
  (field as Input).setSelectionRange(to, to);
}

export function moveCaretToEnd(field: HTMLInputElement): void {
  const { selectionStart, selectionEnd, value } = field;
  if (selectionStart === null) field.ownerDocument.getSelection()?.modify("move", "forward", "documentboundary");
  // A page that selects the text on focus means it to be typed over.
  else if (selectionStart === selectionEnd) field.setSelectionRange(value.length, value.length);
}

function readAroundCaret(field: HTMLElement): [string, string] {
  const context = editContextOf(field);
  // Monaco leaves stale text after the caret there.
  if (context) return [context.text.slice(0, context.selectionEnd), ""];
  if (!matches(field, "input, textarea")) {
    const { focusNode, focusOffset = 0 } = selectionAt(field) ?? {};
    const text = focusNode?.nodeType === 3 ? (focusNode.nodeValue ?? "") : "";
    return [text.slice(0, focusOffset), text.slice(focusOffset)];
  }
  const { type, value, selectionEnd } = field as Input;
  const text = type === "password" ? "•".repeat(value.length) : value;
  // Email and number fields keep their caret to themselves.
  const caret = selectionEnd ?? text.length;
  return [text.slice(0, caret), text.slice(caret)];
}

/** The next field or button that shows, in document order. */
export function fieldAfter(field: HTMLElement): HTMLElement | undefined {
  const all = [...(field.getRootNode() as ParentNode).querySelectorAll<HTMLElement>(FIELDS)];
  return all
    .slice(all.indexOf(field) + 1)
    .find((other) => !matches(other, ":disabled, [tabindex='-1']") && other.checkVisibility());
}

/** A focused input, text area or editable element. `entered` runs after Enter in a one-line field. */
export function createFieldTarget(field: HTMLElement, entered: () => void): TextTarget {
  const { type, labels, placeholder, list } = field as Partial<Input>;
  const kind = `${type} ${field.inputMode}`;
  const keys: Record<EditKey, () => void> = {
    Backspace: () => edit(field, "delete", "deleteContentBackward"),
    ArrowLeft: () => moveCaret(field, "backward"),
    ArrowRight: () => moveCaret(field, "forward"),
    Enter() {
      if (field.localName === "input") return submit(field as Input);
      const command = field.localName === "textarea" ? "insertLineBreak" : "insertParagraph";
      edit(field, command, command);
    },
  };
  return {
    layout: /number|tel|numeric|decimal/.test(kind) ? "digits" : /url|email/.test(kind) ? "address" : "text",
    hint: placeholder || field.ariaLabel || labels?.[0]?.textContent?.trim() || "",
    suggestions: list
      ? { list: () => matchingOptions(field as Input), choose: (text) => setValue(field as Input, text) }
      : undefined,
    read: () => readAroundCaret(field),
    type(text) {
      for (const key of text) strike(field, key, () => edit(field, "insertText", "insertText", key));
    },
    press(key) {
      strike(field, key, keys[key]);
      if (key === "Enter" && field.localName === "input") entered();
    },
  };
}
