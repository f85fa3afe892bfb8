import { FETCH_SHEET } from "../extension/protocol/engine.ts";
import { sendToBackground } from "../extension/protocol/message.ts";

/** Only these can have an author's shadow root. Asking about any other would find the browser's own, or just cost time. */
const MAY_HOST_SHADOW = /-|^(article|aside|blockquote|body|div|footer|h[1-6]|header|main|nav|p|section|span)$/;

declare const chrome: { dom?: { openOrClosedShadowRoot(element: Element): ShadowRoot | null } };

function shadowRootOf(element: Element): ShadowRoot | null {
  if (element.shadowRoot || !MAY_HOST_SHADOW.test(element.localName) || !("offsetLeft" in element))
    return element.shadowRoot;
  const { openOrClosedShadowRoot } = element as { openOrClosedShadowRoot?: ShadowRoot | null };
  return openOrClosedShadowRoot ?? chrome.dom?.openOrClosedShadowRoot(element) ?? null;
}

/** What the extension can read of a document that its own script could not. */
export const documentAccess = { shadowRootOf, fetchSheet: (url: string) => sendToBackground(FETCH_SHEET, url) };
