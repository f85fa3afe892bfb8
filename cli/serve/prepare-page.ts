import { randomBytes } from "node:crypto";
import { ADDED_CHARSET, OWN_PATH } from "../client/protocol.ts";
import { attributeOf, Markup, PRESCAN_BYTES, type Tag } from "./markup.ts";
import { type PolicyContext, widenPolicy } from "./policy.ts";

export function policyContext(url: URL): PolicyContext {
  return { origin: url.origin, nonce: randomBytes(12).toString("base64") };
}

function isPolicy(tag: Tag): boolean {
  return tag.tagName === "meta" && attributeOf(tag, "http-equiv")?.toLowerCase() === "content-security-policy";
}

/** Matches the upstream's origin where an address starts, but not as part of a longer host or in a query. */
function upstreamPattern({ host, protocol }: URL): RegExp {
  const name = host.replace(/[.[\]]/g, "\\$&");
  return new RegExp(String.raw`(?<=^|["'(,\s]|[\s;][\w-]+=)(?:${protocol})?//${name}(?![\w.:@-])`, "gi");
}

/** The scripts block the parser, so the engine runs before any script of the page, and before it can paint. */
function injectClient(markup: Markup, nonce: string): void {
  const scripts = ["lib/cssvr.js", "client/page.js"]
    .map((file) => `<script src="${OWN_PATH}${file}" nonce="${nonce}"></script>`)
    .join("");
  // Our tags could push the page's own declaration out of the browser's sight.
  const { charset } = markup;
  const isPushedOut = charset && charset.end + scripts.length > PRESCAN_BYTES;
  markup.prependToHead((isPushedOut ? `<meta charset="${charset.name}" ${ADDED_CHARSET}>` : "") + scripts);
}

/** Adds the engine to a page, lets it through the page's policy, and keeps links to the upstream with us. */
export function preparePage(html: string, context: PolicyContext): string {
  const markup = new Markup(html);
  const addresses = context.upstream && upstreamPattern(context.upstream);
  const widen = (value: string, name: string): string => (name === "content" ? widenPolicy(value, context) : value);
  injectClient(markup, context.nonce);
  for (const tag of markup.tags) {
    if (isPolicy(tag)) markup.editAttributes(tag, widen);
    else if (addresses) markup.editAttributes(tag, (value) => value.replace(addresses, context.origin));
  }
  return markup.toString();
}
