/** A selector for this element alone in its document or shadow root, by position. It holds until the tree changes. */
export function pathSelector(element: Element): string {
  const { parentElement, parentNode } = element;
  const position = `:nth-child(${Array.prototype.indexOf.call(parentNode?.children ?? [], element) + 1})`;
  // A shadow host is featureless from inside, so `*` does not match it.
  return parentElement ? `${pathSelector(parentElement)}>${position}` : `:not(*>*)${position}`;
}
