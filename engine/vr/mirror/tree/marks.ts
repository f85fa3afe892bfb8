// What the engine adds to copies. The mirror writes these and the rewritten selectors read them.

export const SELECTED_CLASS = "vr__selected";
/** The page's own class string while the gaze class is on, so `[class…]` selectors keep matching. */
export const OWN_CLASS = "data-vr-class";
/** The live element's name, where its copy is another kind of element. */
export const STANDS_FOR = "data-vr-as";
/** The pseudo-classes that are polled from the live element, such as `:state(on)`, separated by spaces. */
export const POLLED_STATES = "data-vr-states";
/** On the parent of a `<style>`, for its `@scope` rules that name no root. */
export const SCOPE_MARK = "data-vr-scope";
export const UNDEFINED_MARK = "data-vr-undefined";
/** An element keeps its name in this namespace, so sibling selectors still count it, but it does nothing. */
export const INERT_NAMESPACE = "urn:cssvr:inert";

/** The media list of a sheet that the engine gives the live page. The eyes have their own, so it is not mirrored. */
export const OWN_SHEET_MEDIA = "all, cssvr-own";

/** Live element name to the name of the element that is drawn in its place. */
export const SUBSTITUTES: Readonly<Record<string, string | undefined>> = Object.assign(Object.create(null), {
  video: "canvas",
  object: "iframe",
  embed: "iframe",
  fencedframe: "iframe",
});

/** Pseudo-classes that an inert copy cannot have. Each becomes an attribute. */
export const STATES = ["active", "focus", "focus-within", "focus-visible", "target", "fullscreen"] as const;
export type State = (typeof STATES)[number];

export function stateMark(state: State): string {
  return `data-vr-${state}`;
}

/** No class or attribute may follow `::part()`, so there a state becomes one more part name. */
export function partMark(state: State | "hover"): string {
  return `vr-${state}`;
}

export function setSelected(copy: Element, selected: boolean): void {
  if (copy.classList.contains(SELECTED_CLASS) === selected) return;
  const current = copy.getAttribute("class");
  if (selected) {
    if (current !== null) copy.setAttribute(OWN_CLASS, current);
    copy.setAttribute("class", current === null ? SELECTED_CLASS : `${current} ${SELECTED_CLASS}`);
    return;
  }
  const own = copy.getAttribute(OWN_CLASS);
  copy.removeAttribute(OWN_CLASS);
  if (current === SELECTED_CLASS) copy.removeAttribute("class");
  else if (own !== null && current === `${own} ${SELECTED_CLASS}`) copy.setAttribute("class", own);
  else copy.classList.remove(SELECTED_CLASS);
}
