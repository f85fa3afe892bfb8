import { SVG_NAMESPACE } from "../../../core/dom/nodes.ts";
import { mapCssUrls } from "../../mirror/tree/urls.ts";

type Replace = (url: string) => string | undefined;

/** What needs no request: bytes that are in the address itself, and places in the same document. */
const SELF_CONTAINED = /^\s*(data:|#|$)/i;

/** `replace` is given each address without its fragment, which is put back afterwards. */
function mapAddress(url: string, replace: Replace): string | undefined {
  if (SELF_CONTAINED.test(url)) return undefined;
  const [address] = url.trim().split("#");
  const replacement = replace(address);
  return replacement && replacement + url.trim().slice(address.length);
}

export function mapAddressesInCss(css: string, replace: Replace): string {
  return mapCssUrls(css, (url) => mapAddress(url, replace));
}

/** For the attributes that would make a copy load something. */
export function mapAddressesInAttribute(element: Element, name: string, value: string, replace: Replace): string {
  if (name === "style") return mapAddressesInCss(value, replace);
  const isSvgReference = name.endsWith("href") && element.namespaceURI === SVG_NAMESPACE && element.localName !== "a";
  return ((isSvgReference || name === "src" || name === "background") && mapAddress(value, replace)) || value;
}
