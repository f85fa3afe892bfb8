import type { IncomingHttpHeaders } from "node:http";
import { withoutTokenCookies } from "../access.ts";
import { allowSensors, type PolicyContext, widenPolicy } from "../policy.ts";

const HOP_BY_HOP = ["connection", "keep-alive", "proxy-connection", "proxy-authorization", "te", "trailer", "upgrade"];
/** These speak of the upstream's own name, and a browser would remember them for ours. */
const ABOUT_THE_HOST = ["strict-transport-security", "alt-svc", "expect-ct", "nel", "report-to", "reporting-endpoints"];

function without(headers: IncomingHttpHeaders, names: string[]): IncomingHttpHeaders {
  const dropped = new Set([...names, ...(headers.connection ?? "").toLowerCase().split(/\s*,\s*/)]);
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !dropped.has(name)));
}

/** Moves an absolute address from one origin to another; any other is left alone. */
function moveOrigin(address: string, from: string, to: string): string {
  if (!/^(https?:)?\/\//i.test(address) || !URL.canParse(address, from)) return address;
  const { origin, pathname, search, hash } = new URL(address, from);
  return origin === from ? to + pathname + search + hash : address;
}

/** A foreign `Origin` is passed on as it is, so that the upstream's own cross-site checks still work. */
export function headersToUpstream(incoming: IncomingHttpHeaders, origin: string, upstream: URL): IncomingHttpHeaders {
  const headers = without(incoming, [...HOP_BY_HOP, "cookie"]);
  headers.host = upstream.host;
  if (headers.origin === origin) headers.origin = upstream.origin;
  if (headers.referer) headers.referer = moveOrigin(headers.referer, origin, upstream.origin);
  const cookie = withoutTokenCookies(incoming.cookie ?? "");
  if (cookie) headers.cookie = cookie;
  if (upstream.username && !headers.authorization) {
    const login = decodeURIComponent(`${upstream.username}:${upstream.password}`);
    headers.authorization = `Basic ${Buffer.from(login).toString("base64")}`;
  }
  return headers;
}

/** `Secure` can stay: browsers take such cookies from loopback too. */
function cookieForUs(cookie: string): string {
  return cookie.replace(/;\s*domain\s*=[^;]*/gi, "");
}

export function headersToBrowser(
  incoming: IncomingHttpHeaders,
  context: PolicyContext & { upstream: URL },
): IncomingHttpHeaders {
  const headers = without(incoming, [...HOP_BY_HOP, ...ABOUT_THE_HOST, "transfer-encoding"]);
  const toUs = (address: string): string => moveOrigin(address, context.upstream.origin, context.origin);
  const edits: Record<string, (value: string) => string> = {
    location: toUs,
    refresh: (value) => value.replace(/https?:\/\/[^\s'"]+/i, toUs),
    link: (value) => value.replace(/(?<=<)[^>]+/g, toUs),
    "set-cookie": cookieForUs,
    "content-security-policy": (value) => widenPolicy(value, context),
    "content-security-policy-report-only": (value) => widenPolicy(value, context),
    "permissions-policy": (value) => allowSensors(value, ","),
    "feature-policy": (value) => allowSensors(value, ";"),
    // Clearing cookies would take the access token, and with storage would go the viewer's calibration.
    "clear-site-data": (value) => (/"(cache|\*)"/.test(value) ? '"cache"' : ""),
  };
  for (const [name, edit] of Object.entries(edits)) {
    const value = headers[name];
    if (value !== undefined) headers[name] = Array.isArray(value) ? value.map(edit) : edit(value);
  }
  return headers;
}
