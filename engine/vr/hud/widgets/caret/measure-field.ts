// No browser says where a field's characters are, so its text is laid out again in a hidden box with the same styles.
import { createHtml, styleOf } from "../../../../core/dom/nodes.ts";

export type Field = HTMLInputElement | HTMLTextAreaElement;

const TEXT_STYLES =
  `direction font-family font-feature-settings font-kerning font-size font-stretch font-style font-variant
  font-variation-settings font-weight letter-spacing line-height overflow-wrap padding-bottom padding-left padding-right
  padding-top tab-size text-align text-indent text-transform white-space word-break word-spacing`.split(/\s+/);
/** Gives an empty last line its height. */
const ZERO_WIDTH_SPACE = "\u200b";

/** The boxes of a stretch of a field's text, from the corner of its padding box, before scrolling. */
export function measureField(field: Field, start: number, end: number, parent: Element): DOMRect[] {
  const style = styleOf(field);
  const { clientWidth, clientHeight, value, type } = field;
  const ruler = createHtml(document, "div");
  ruler.style.cssText = `position: absolute; visibility: hidden; box-sizing: border-box; width: ${clientWidth}px`;
  for (const name of TEXT_STYLES) ruler.style.setProperty(name, style.getPropertyValue(name));
  if (field.localName === "input") {
    // Its one line is centred in the box.
    const height = clientHeight - Number.parseFloat(style.paddingTop) - Number.parseFloat(style.paddingBottom);
    Object.assign(ruler.style, { whiteSpace: "pre", lineHeight: `${height}px` });
  }
  const shown = type === "password" ? "•".repeat(value.length) : value;
  const text = ruler.appendChild(document.createTextNode(shown + ZERO_WIDTH_SPACE));
  parent.append(ruler);
  const range = document.createRange();
  range.setStart(text, Math.min(start, shown.length));
  range.setEnd(text, Math.min(end, shown.length));
  let boxes = [...range.getClientRects()];
  if (start === end) {
    // A caret after a line break has a box on the line before, or none. The next character's edge is where it shows.
    range.setEnd(text, range.startOffset + 1);
    const [next] = range.getClientRects();
    const isLineStart = shown[start - 1] === "\n" || boxes.length === 0;
    boxes =
      isLineStart && next
        ? [new DOMRect(style.direction === "rtl" ? next.right : next.x, next.y, 0, next.height)]
        : boxes.slice(-1);
  }
  const origin = ruler.getBoundingClientRect();
  ruler.remove();
  const scale = origin.width / clientWidth || 1;
  return boxes.map(
    ({ x, y, width, height }) =>
      new DOMRect((x - origin.x) / scale, (y - origin.y) / scale, width / scale, height / scale),
  );
}

/** Boxes from `measureField`, in the viewport of the field's document and cut to what the field shows. */
export function placeInField(boxes: DOMRect[], copy: Field): DOMRect[] {
  const { x, y, width } = copy.getBoundingClientRect();
  const { clientLeft, clientTop, clientWidth, clientHeight, scrollLeft, scrollTop, offsetWidth } = copy;
  const scale = width / offsetWidth || 1;
  return boxes.flatMap((box) => {
    const [left, right] = [Math.max(0, box.left - scrollLeft), Math.min(clientWidth, box.right - scrollLeft)];
    const [top, bottom] = [Math.max(0, box.top - scrollTop), Math.min(clientHeight, box.bottom - scrollTop)];
    if (right < left || bottom <= top) return [];
    const [fromLeft, fromTop] = [(clientLeft + left) * scale, (clientTop + top) * scale];
    return new DOMRect(x + fromLeft, y + fromTop, (right - left) * scale, (bottom - top) * scale);
  });
}
