import { SVG_NAMESPACE } from "../../../core/dom/nodes.ts";
import { SELECTED_CLASS, setSelected } from "./marks.ts";
import { withoutPaintWorklets } from "./paint-worklets.ts";
import { absoluteCssUrls, absoluteSrcset, absoluteUrl } from "./urls.ts";

/** Attributes that would make a copy act, or that another part of the mirror sets in its own way. */
const WITHHELD: Readonly<Record<string, RegExp | undefined>> = Object.assign(Object.create(null), {
  iframe: /^(src|srcdoc|name|sandbox|csp|credentialless|allow|loading)$/,
  frame: /^(src|name)$/,
  object: /^(src|srcdoc|name|sandbox)$/,
  embed: /^(src|srcdoc|name|sandbox)$/,
  audio: /^(src|autoplay)$/,
  video: /^(width|height)$/,
  meta: /^http-equiv$/,
  dialog: /^open$/,
});

/** A length with all the six digits that the CSSOM serialises. */
const ROUNDED_LENGTH = /: -?[\d.]{6,}(e\+\d+)?px;/;
const HOLDS_URLS = /^(src|srcset|background|style|href|xlink:href)$/;

function isWithheld(live: Element, name: string): boolean {
  if (name.startsWith("on"))
    return name in live || /^on(focus(in|out)|touch|pointer|animation|begin|end|repeat)/.test(name);
  return name === "autofocus" || name === "attributionsrc" || (WITHHELD[live.localName]?.test(name) ?? false);
}

/** An eye's base URL is fixed when it opens, while the page's follows `<base>` and the History API. */
function needsBase(live: Element, name: string, eye: Document): boolean {
  if (!HOLDS_URLS.test(name)) return false;
  if (name.endsWith("href") && (live.namespaceURI !== SVG_NAMESPACE || live.localName === "a")) return false;
  if (name === "style" && !live.getAttribute(name)?.includes("url(")) return false;
  return live.baseURI !== eye.baseURI;
}

/** Whether the browser's own cloning would give the right attributes. */
export function hasPlainAttributes(live: Element, eye: Document): boolean {
  return (
    !live.hasAttributes() ||
    !live
      .getAttributeNames()
      .some(
        (name) =>
          isWithheld(live, name) ||
          needsBase(live, name, eye) ||
          (name === "style" && live.getAttribute(name)?.includes("paint(")),
      )
  );
}

function rebase(name: string, value: string, base: string): string {
  if (name === "style") return absoluteCssUrls(value, base);
  return name === "srcset" ? absoluteSrcset(value, base) : absoluteUrl(value, base);
}

/** Script sets lengths more exactly than they are serialized, and in a long virtual list the difference shifts rows. */
function copyExactLengths(live: HTMLElement, copy: HTMLElement): void {
  for (const name of live.attributeStyleMap ? live.style : []) {
    const exact = ROUNDED_LENGTH.test(`: ${live.style.getPropertyValue(name)};`) && live.attributeStyleMap.get(name);
    if (exact && "unit" in exact) copy.attributeStyleMap.set(name, exact);
  }
}

/** A content security policy may forbid the `style` attribute, but never the CSSOM. */
function writeStyle(live: Element, copy: Element, value: string): void {
  const [from, to] = [live, copy].map((element) => (element as Partial<ElementCSSInlineStyle>).style);
  const isSerialized = from?.cssText === live.getAttribute("style") && !value.includes(": ;");
  if (!to || !isSerialized) copy.setAttribute("style", value);
  if (to && (isSerialized || (from?.length && !to.length))) to.cssText = value;
  if (isSerialized && ROUNDED_LENGTH.test(value)) copyExactLengths(live as HTMLElement, copy as HTMLElement);
}

function write(live: Element, copies: readonly Element[], namespace: string | null, name: string, given: string): void {
  const value = needsBase(live, name, copies[0].ownerDocument) ? rebase(name, given, live.baseURI) : given;
  for (const copy of copies) {
    // Setting the same value again would restart an image or clear a canvas.
    if (copy.getAttribute(name) === value) continue;
    try {
      if (name === "style") writeStyle(live, copy, withoutPaintWorklets(value));
      else if (namespace) copy.setAttributeNS(namespace, name, value);
      else copy.setAttribute(name, value);
    } catch {
      // The parser accepts names such as `@click` that `setAttribute` refuses.
      copy.setAttributeNodeNS(copy.ownerDocument.importNode(live.getAttributeNode(name) as Attr));
    }
  }
}

export function copyAttributes(live: Element, copies: readonly Element[]): void {
  for (const name of live.getAttributeNames()) {
    if (isWithheld(live, name)) continue;
    const namespace =
      name.includes(":") || name === "xmlns" ? (live.getAttributeNode(name)?.namespaceURI ?? null) : null;
    write(live, copies, namespace, name, live.getAttribute(name) ?? "");
  }
}

export function syncAttribute(
  live: Element,
  copies: readonly Element[],
  namespace: string | null,
  localName: string,
): void {
  if (isWithheld(live, localName)) return;
  const value = live.getAttributeNS(namespace, localName);
  // An attribute node is costly to make, and only it knows the prefix.
  const name = (namespace && live.getAttributeNodeNS(namespace, localName)?.name) || localName;
  const hovered =
    localName === "class" ? copies.filter((copy) => copy.getAttribute("class")?.includes(SELECTED_CLASS)) : [];
  for (const copy of hovered) setSelected(copy, false);
  if (value !== null) write(live, copies, namespace, name, value);
  // Chromium leaves an empty `style` behind unless the attribute was read after the last CSSOM write.
  else
    for (const copy of copies)
      if (copy.hasAttributeNS(namespace, localName)) copy.removeAttributeNS(namespace, localName);
  for (const copy of hovered) setSelected(copy, true);
}
