import { isDocument, isElement } from "../../../core/dom/nodes.ts";
import { waiveXray, withXrays } from "../../../core/dom/xray.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import type { MirrorSession } from "../session.ts";

/** Nothing reports a change to a highlight or its ranges. Polling them may take this share of the time. */
const POLL_SHARE = 1 / 30;
const MIN_POLL_INTERVAL_MS = 30;
/** Only one document has the real selection, so the eyes draw it as a highlight. */
const SELECTION = "cssvr-selection";

interface Highlighted {
  name: string;
  priority: number;
  ranges: AbstractRange[];
}

function highlightsOf(live: Document): Highlighted[] {
  const registry = live.defaultView?.CSS.highlights;
  const found = [...(registry ? waiveXray(registry).keys() : [])].flatMap((name): Highlighted[] => {
    const highlight = registry?.get(name);
    return highlight ? [{ name, priority: highlight.priority, ranges: withXrays(waiveXray(highlight)) }] : [];
  });
  const selection = live.getSelection();
  const range = selection?.rangeCount ? selection.getRangeAt(0) : null;
  if (range && !range.collapsed) found.push({ name: SELECTION, priority: 2 ** 30, ranges: [range] });
  return found;
}

/** Repeats the ranges of the CSS Custom Highlight API, and the selection, on the copies. */
export function mirrorHighlights({ mirror, styles, loop }: MirrorSession): Undo {
  /** A scene's root has its children elsewhere in the eyes, so a place among children is found by the child. */
  const placeIn = (eye: number, node: Node, offset: number): [Node | undefined, number] => {
    const child = isElement(node) ? mirror.copiesOf(node.childNodes[offset] ?? node)[eye] : undefined;
    const copy = mirror.copiesOf(node)[eye];
    if (!child) return [copy, offset];
    return child === copy ? [copy, copy.childNodes.length] : [child, 0];
  };
  const draw = (eye: Document, index: number, highlights: Highlighted[]): void => {
    const view = eye.defaultView;
    view?.CSS.highlights?.clear();
    for (const { name, priority, ranges } of view?.Highlight ? highlights : []) {
      const highlight = new (view as typeof window).Highlight();
      highlight.priority = priority;
      for (const range of ranges) {
        const [startContainer, startOffset] = placeIn(index, range.startContainer, range.startOffset);
        const [endContainer, endOffset] = placeIn(index, range.endContainer, range.endOffset);
        if (startContainer && endContainer)
          highlight.add(new StaticRange({ startContainer, startOffset, endContainer, endOffset }));
      }
      view?.CSS.highlights.set(name, highlight);
    }
  };

  let removeRule: Undo | undefined;
  const follow = (live: Document, eyes: Document[]): Undo => {
    let drawn: unknown[] = [];
    let dueAt = 0;
    return loop.on("media", (timeMs) => {
      if (timeMs < dueAt) return;
      const began = performance.now();
      const highlights = highlightsOf(live);
      const state = highlights.flatMap(({ name, priority, ranges }) => [
        name,
        priority,
        ...ranges.flatMap((range) => [
          ...placeIn(0, range.startContainer, range.startOffset),
          ...placeIn(0, range.endContainer, range.endOffset),
        ]),
      ]);
      if (state.length !== drawn.length || state.some((value, index) => value !== drawn[index])) {
        // A highlight rule makes every element's style dearer, so there is none until something is selected.
        if (state.includes(SELECTION))
          removeRule ??= styles.addEyeCss(`::highlight(${SELECTION}) { color: #fff; background: #3367d1 }`);
        for (const [index, eye] of eyes.entries()) draw(eye, index, highlights);
      }
      drawn = state;
      dueAt = timeMs + Math.max(MIN_POLL_INTERVAL_MS, (performance.now() - began) / POLL_SHARE);
    });
  };
  return undoAll(
    () => removeRule?.(),
    mirror.watchRoots((live, copies) => (isDocument(live) ? follow(live, copies as Document[]) : undefined)),
  );
}
