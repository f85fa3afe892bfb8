/** What scrolls inside a frame whose copy is out of the engine's reach. */
export interface InnerScroller {
  /** In the viewport of the document that holds the frame. */
  bounds(): DOMRect;
  hasRoom(x: number, y: number): boolean;
  scrollBy(x: number, y: number): void;
}

export const innerScrollers = new WeakMap<Element, InnerScroller>();
