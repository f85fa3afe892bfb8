import { randomBytes } from "node:crypto";
import { editTags, injectClient } from "./html.ts";
import { type PolicyContext, widenPolicy } from "./policy.ts";

const POLICY_TAG = /^<meta\s[\s\S]*http-equiv\s*=\s*["']?content-security-policy["'\s>]/i;
const CONTENT = /(\scontent\s*=\s*)(?:"([^"]*)"|'([^']*)')/i;

export function policyContext(url: URL): PolicyContext {
  return { origin: url.origin, nonce: randomBytes(12).toString("base64") };
}

function widenPolicyTag(tag: string, context: PolicyContext): string {
  return tag.replace(CONTENT, (_whole, start: string, double?: string, single?: string) => {
    const policy = (double ?? single ?? "").replace(/&(#0*39|#x0*27|apos);/gi, "'");
    return `${start}"${widenPolicy(policy, context)}"`;
  });
}

/** Matches the upstream's origin where an address starts, but not as part of a longer host or in a query. */
function upstreamPattern({ host, protocol }: URL): RegExp {
  const name = host.replace(/[.[\]]/g, "\\$&");
  return new RegExp(String.raw`(?<=["'(,\s]|[\s;][\w-]+=)(?:${protocol})?//${name}(?![\w.:@-])`, "gi");
}

/** Adds the engine to a page, lets it through the page's policy, and keeps links to the upstream with us. */
export function preparePage(html: string, context: PolicyContext): string {
  const addresses = context.upstream && upstreamPattern(context.upstream);
  const edited = editTags(html, (tag) => {
    if (POLICY_TAG.test(tag)) return widenPolicyTag(tag, context);
    return addresses ? tag.replace(addresses, context.origin) : tag;
  });
  return injectClient(edited, context.nonce);
}
