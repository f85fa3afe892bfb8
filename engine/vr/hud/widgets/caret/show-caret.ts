// Only the focused document has a caret, and the eyes never take focus. So it is drawn over them, in the overlay.
import { ancestry, createHtml, isElement, matches, styleOf } from "../../../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../../../core/undo.ts";
import { pick, toTopPoint } from "../../../input/gaze/hit-test.ts";
import { focusPath } from "../../../mirror/state/focus.ts";
import type { Mirror } from "../../../mirror/tree/mirror.ts";
import { selectionAt, takesText } from "../../keyboard/field-target.ts";
import type { HudSession } from "../../session.ts";
import { type Field, measureField, placeInField } from "./measure-field.ts";

/** On the screen. Anything thinner can fall between its pixels. */
const CARET_PX = 1.5;
const SELECTION_COLOR = "#3367d166";
/** Nothing reports a field that an animation moves, or that something comes to cover. */
const IDLE_INTERVAL_MS = 250;
const CSS = `
.vr__carets { position: absolute; top: 0; left: 0; overflow: clip; transform-origin: 0 0; pointer-events: none;
  backface-visibility: hidden; }
.vr__carets > * { position: absolute; }`;

/** The caret in editable text, in one eye. Its selection is drawn as a highlight, like any other text's. */
function caretInText({ focusNode, focusOffset, isCollapsed }: Selection, mirror: Mirror, eye: number): DOMRect[] {
  const copy = focusNode && isCollapsed ? mirror.copiesOf(focusNode)[eye] : undefined;
  if (!copy?.ownerDocument) return [];
  const range = copy.ownerDocument.createRange();
  const child = copy.childNodes[focusOffset];
  if (isElement(copy)) range.selectNodeContents(child?.nodeType === 3 ? child : copy);
  else range.setStart(copy, Math.min(focusOffset, copy.nodeValue?.length ?? 0));
  const boxes = child && isElement(child) ? [...child.getClientRects()] : [...range.getClientRects()];
  const box = child ? boxes[0] : boxes.at(-1);
  if (box) return [new DOMRect(child ? box.left : box.right, box.top, 0, box.height)];
  if (!isElement(copy)) return [];
  const { x, y } = copy.getBoundingClientRect();
  const { paddingLeft, paddingTop, fontSize } = styleOf(copy);
  const [left, top, size] = [paddingLeft, paddingTop, fontSize].map(Number.parseFloat);
  return [new DOMRect(x + copy.clientLeft + left, y + copy.clientTop + top, 0, size * 1.2)];
}

/** Draws the focused field's caret, or its selection. It does not blink, so a quiet page stays quiet. */
export function showCaret({ stage, mirror, host, loop, scroll }: HudSession): Undo {
  const layers = stage.eyes.map(() => createHtml(document, "div", "vr__carets"));
  let measured = { key: "", boxes: [] as DOMRect[] };
  let [drawn, dueAtMs] = ["", 0];
  let watched: unknown[] = [];

  const inField = (live: Field, copies: readonly Field[]): DOMRect[][] => {
    const [copy] = copies;
    // Email and number fields keep their caret to themselves.
    const [start, end] = [live.selectionStart ?? copy.value.length, live.selectionEnd ?? copy.value.length];
    const { font, padding, textAlign } = styleOf(copy);
    const key = JSON.stringify([
      start,
      end,
      copy.value,
      copy.type,
      copy.clientWidth,
      copy.clientHeight,
      font,
      padding,
      textAlign,
    ]);
    if (key !== measured.key) measured = { key, boxes: measureField(copy, start, end, stage.root) };
    return copies.map((each) => placeInField(measured.boxes, each));
  };

  const find = (live: HTMLElement | undefined): { color: string; byEye: DOMRect[][] } | null => {
    const copies = live ? mirror.copiesOf(live) : [];
    if (!live || !copies[0]?.checkVisibility({ opacityProperty: true, visibilityProperty: true })) return null;
    const selection = selectionAt(live);
    const found = matches(live, "input, textarea")
      ? inField(live as Field, copies as Field[])
      : copies.map((_, eye) => (selection && live.isContentEditable ? caretInText(selection, mirror, eye) : []));
    const byEye = found.map((boxes, eye) =>
      boxes.map((box) => {
        const { x, y } = toTopPoint(box, copies[eye].ownerDocument, stage.documents[eye]);
        return new DOMRect(x, y, box.width, box.height);
      }),
    );
    const isUncovered = ({ x, y, width, height }: DOMRect): boolean => {
      const seen = pick(stage.documents[0], { x: x + width / 2, y: y + height / 2 }, mirror)?.element ?? null;
      // A floating label or a placeholder may lie on the field.
      return ancestry(seen).some(
        (box) => box === copies[0] || (box === copies[0].parentNode && box.localName !== "body"),
      );
    };
    if (!byEye[0].some(isUncovered)) return null;
    const { caretColor, color } = styleOf(copies[0]);
    const isCaret = byEye[0].length === 1 && byEye[0][0].width === 0;
    return { byEye, color: isCaret ? caretColor.replace("auto", color) : SELECTION_COLOR };
  };

  const hide = (): void => {
    for (const layer of layers) layer.remove();
  };
  const draw = (live: HTMLElement | undefined): void => {
    const found = find(live);
    const state = JSON.stringify([found, stage.panel, stage.size]);
    if (state === drawn) return;
    drawn = state;
    if (!found) return hide();
    const { distance, scale } = stage.panel;
    stage.eyes.forEach(({ frame, camera, view }, eye) => {
      const caretWidth = CARET_PX * (stage.sceneRoot ? 1 : distance / scale / view.focalLength);
      const layer = layers[eye];
      const { width, height, transform } = frame.style;
      Object.assign(layer.style, { width, height, transform });
      layer.replaceChildren(
        ...found.byEye[eye].map((box) => {
          const mark = createHtml(document, "div");
          mark.style.cssText = `left: ${box.x}px; top: ${box.y}px; width: ${box.width || caretWidth}px;
            height: ${box.height}px; background: ${found.color}`;
          return mark;
        }),
      );
      // Under the panel's own camera, each repaint would end its culling.
      if (!layer.isConnected) stage.sceneRoot ? frame.after(layer) : camera.append(layer);
    });
  };

  const step = (timeMs: number): void => {
    const focused = focusPath(host).at(-1);
    const live = takesText(focused) ? focused : undefined;
    const { selectionStart, selectionEnd, value } = (live ?? {}) as Partial<Field>;
    const { focusNode, focusOffset, isCollapsed } = (live?.isContentEditable && selectionAt(live)) || {};
    const now = [live, selectionStart, selectionEnd, value, focusNode, focusOffset, isCollapsed];
    if (now.every((each, index) => each === watched[index]) && (!live || timeMs < dueAtMs)) return;
    [watched, dueAtMs] = [now, timeMs + IDLE_INTERVAL_MS];
    draw(live);
  };
  const markDue = (): void => {
    dueAtMs = 0;
  };
  return undoAll(
    stage.addStyle(CSS),
    hide,
    ...[mirror.changed, scroll.moved, stage.resized].map((signal) => signal.on(markDue)),
    loop.on("gaze", step),
  );
}
