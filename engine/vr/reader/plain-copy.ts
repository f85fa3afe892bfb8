import { createHtml, isElement, SVG_NAMESPACE } from "../../core/dom/nodes.ts";
import { webUrl } from "../navigation/go-to.ts";

const KEPT = new Set(
  `a abbr b blockquote br caption cite code dd del div dl dt em figcaption figure h1 h2 h3 h4 h5 h6 hr i img ins kbd li
  mark ol p pre q s section small span strong sub sup table tbody td tfoot th thead tr u ul`.split(/\s+/),
);
const DROPPED = /^(script|style|template|iframe|object|embed|video|audio|canvas|button|input|select|textarea)$/;
const ATTRIBUTES = ["id", "alt", "src", "colspan", "rowspan", "start", "dir", "lang", "display"];
const MATH_NAMESPACE = "http://www.w3.org/1998/Math/MathML";

/** As an image, a drawing can run nothing. Icons, which stand outside figures, are left out. */
function appendDrawing(parent: Element, svg: Element): void {
  if (!svg.closest("figure")) return;
  const image = parent.appendChild(createHtml(document, "img", "drawing"));
  image.alt = svg.getAttribute("aria-label") ?? "";
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
}

/** Appends an article's text, structure, links and pictures. Nothing that can run or embed comes along. */
export function appendPlainCopy(parent: Element, source: Node): void {
  if (source.nodeType === 3) parent.append(source.nodeValue ?? "");
  if (!isElement(source) || DROPPED.test(source.localName)) return;
  if (source.namespaceURI === SVG_NAMESPACE) return appendDrawing(parent, source);
  let into = parent;
  if (KEPT.has(source.localName) || source.namespaceURI === MATH_NAMESPACE) {
    into = parent.appendChild(document.createElementNS(source.namespaceURI, source.localName));
    for (const name of ATTRIBUTES)
      if (source.hasAttribute(name)) into.setAttribute(name, source.getAttribute(name) ?? "");
    const href = source.localName === "a" ? source.getAttribute("href") : null;
    if (href && webUrl(href, document.baseURI)) into.setAttribute("href", href);
  }
  for (const child of source.childNodes) appendPlainCopy(into, child);
}
