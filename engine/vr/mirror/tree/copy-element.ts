import { HTML_NAMESPACE } from "../../../core/dom/nodes.ts";
import { copyAttributes, hasPlainAttributes } from "./attributes.ts";
import { INERT_NAMESPACE, STANDS_FOR, SUBSTITUTES } from "./marks.ts";

/** Elements that run, load or restyle something. Sheets reach the eyes rewritten, by another way. */
const INERT = new Set(["script", "style", "link", "base", "noscript", "track", "portal"]);

function isInert(live: Element, name: string): boolean {
  return INERT.has(name) || (name === "source" && live.parentElement?.localName !== "picture");
}

function createEmpty(live: Element, name: string, eye: Document): Element {
  if (isInert(live, name)) return eye.createElementNS(INERT_NAMESPACE, name);
  const isHtml = live.namespaceURI === HTML_NAMESPACE;
  const substitute = isHtml && SUBSTITUTES[name];
  if (substitute) {
    const copy = eye.createElement(substitute);
    copy.setAttribute(STANDS_FOR, name);
    return copy;
  }
  try {
    return isHtml ? eye.createElement(name) : eye.createElementNS(live.namespaceURI, name);
  } catch {
    // The parser accepts names that script cannot create, and those are plain inline boxes.
    return eye.createElement("cssvr-unknown");
  }
}

/** One childless copy of an element for each eye. No copy can run script, load an embed, play sound or take focus. */
export function copyElement(live: Element, eyes: Document[], hasShadowRoot: boolean): Element[] {
  const name = live.localName;
  // Cloning is fastest, but it would bring along a clonable shadow root or a scoped custom element definition.
  const canClone =
    !hasShadowRoot &&
    !name.includes("-") &&
    !isInert(live, name) &&
    !SUBSTITUTES[name] &&
    hasPlainAttributes(live, eyes[0]);
  if (canClone) return eyes.map((eye) => eye.importNode(live, false));
  const copies = eyes.map((eye) => createEmpty(live, name, eye));
  copyAttributes(live, copies);
  return copies;
}
