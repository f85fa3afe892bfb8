/** Left and top, and how far each can go. */
export function scrollPlaceOf(box: Element): number[] {
  return [box.scrollLeft, box.scrollTop, box.scrollWidth - box.clientWidth, box.scrollHeight - box.clientHeight];
}

/** A frame and its copy may differ in width, and so in length. Each is then scrolled by the same share of its own. */
export function scrollToPlace(box: Element, place: number[]): void {
  const own = scrollPlaceOf(box);
  const [left, top] = [0, 1].map((axis) =>
    place[axis + 2] < 1 ? own[axis] : (place[axis] * own[axis + 2]) / place[axis + 2],
  );
  box.scrollTo({ left, top, behavior: "instant" });
}

/** A document scrolls by its root element, or in quirks mode by its body. */
export function scrollerOf(node: Node | undefined): Element | null {
  return node?.nodeType === 1 ? (node as Element) : ((node as Partial<Document> | undefined)?.scrollingElement ?? null);
}
