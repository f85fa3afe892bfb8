import { createHtml } from "../../core/dom/nodes.ts";

/** Opens an address in this tab. Going through a link, unlike `location`, can honour a wish for no referrer. */
export function goTo(url: URL, { rel = "", referrerPolicy = "" } = {}): void {
  Object.assign(createHtml(document, "a"), { href: url.href, target: "_self", rel, referrerPolicy }).click();
}

/** `null` for anything but a web page's address. */
export function webUrl(address: string, base: string): URL | null {
  const url = URL.canParse(address, base) ? new URL(address, base) : null;
  return url && (/^https?:$/.test(url.protocol) || url.protocol === location.protocol) ? url : null;
}
