// Scroll anchoring between two layouts of one tree: a place is named by an element, not by an offset.
import { isPinned, styleOf } from "../../../core/dom/nodes.ts";

/** A line across an element: a share of its height down, and then so many px further. */
export interface Anchor {
  /** In the left eye. */
  copy: Element;
  share: number;
  beyondPx: number;
}

/** Gives the element that stands for a copy in the layout being measured. */
export type Twin = (copy: Element) => Element | undefined;

interface Span {
  top: number;
  height: number;
  width: number;
}

/** Among more children than this, a binary search comes first. */
const FEW_CHILDREN = 16;
/** A child further from the line than this says less about it than its parent does. */
const MAX_GAP_PX = 120;
const MAX_DEPTH = 40;

function childrenOf(element: Element): ArrayLike<Element> {
  const assigned = (element as Partial<HTMLSlotElement>).assignedElements?.();
  return assigned?.length ? assigned : (element.shadowRoot ?? element).children;
}

/** What an element takes up, with the content that overflows it, as in a `body` of `height: 100%`. */
function spanOf(element: Element | undefined): Span | undefined {
  if (!element) return undefined;
  const { top, height, width } = element.getBoundingClientRect();
  if (width === 0 && height === 0) {
    const spans =
      styleOf(element).display === "contents"
        ? Array.from(childrenOf(element)).flatMap((child) => spanOf(child) ?? [])
        : [];
    const last = spans.at(-1);
    return last && { ...last, top: spans[0].top, height: last.top + last.height - spans[0].top };
  }
  const { scrollHeight } = element;
  const spills =
    scrollHeight > height + MAX_GAP_PX &&
    (element === element.ownerDocument.body || styleOf(element).overflowY === "visible");
  return { top, width, height: spills ? scrollHeight : height };
}

function movesWithPage(element: Element): boolean {
  const style = styleOf(element);
  return style.display !== "none" && !isPinned(style);
}

function narrow(children: ArrayLike<Element>, y: number, twin: Twin): Element[] {
  let [low, high] = [0, children.length];
  while (high - low > FEW_CHILDREN) {
    const middle = (low + high) >> 1;
    let span: Span | undefined;
    for (let at = middle; !span && at < high; at++) {
      const element = twin(children[at]);
      span = element && movesWithPage(element) ? spanOf(element) : undefined;
    }
    if (span && span.top <= y) low = middle;
    else high = middle;
  }
  return Array.prototype.slice.call(children, low, high + 1);
}

/**
 * The innermost element at the height `y` in a scroll container, of those that the `other` layout draws too.
 * Of columns side by side, the widest is followed.
 */
export function findAnchor(container: Element, y: number, twin: Twin, other: Twin): Anchor | undefined {
  let anchor: Anchor | undefined;
  for (let parent = container, depth = 0; ; depth++) {
    const ranked = narrow(childrenOf(parent), y, twin)
      .flatMap((copy) => {
        const span = spanOf(twin(copy));
        return span?.height ? { copy, ...span, gap: Math.max(0, span.top - y, y - span.top - span.height) } : [];
      })
      .filter(({ gap }) => gap <= MAX_GAP_PX)
      .sort((a, b) => a.gap - b.gap || b.width - a.width);
    const best = ranked.find(({ copy }) =>
      [twin(copy), other(copy)].every((each) => each && movesWithPage(each) && spanOf(each)),
    );
    if (!best) return anchor;
    const share = Math.max(0, Math.min(1, (y - best.top) / best.height));
    anchor = { copy: best.copy, share, beyondPx: y - best.top - share * best.height };
    parent = best.copy;
    const element = twin(parent) as Element;
    const scrollsItself = element.scrollHeight > best.height + 1 && /auto|scroll/.test(styleOf(element).overflowY);
    if (scrollsItself || parent.localName === "svg" || depth === MAX_DEPTH) return anchor;
  }
}

/** Where the anchor's line is in the viewport, if its element is drawn in that layout. */
export function heightOfAnchor({ copy, share, beyondPx }: Anchor, twin: Twin): number | undefined {
  const span = spanOf(twin(copy));
  return span && span.top + share * span.height + beyondPx;
}
