import { randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";

const TOKEN_NAME = "cssvr-token";
export const LOOPBACK_NAMES = ["localhost", "127.0.0.1", "[::1]"];

/** What a request gets: entry, with the address that the browser used, or an answer in its place. */
export type Verdict = { url: URL } | { status: number; text: string; headers?: Record<string, string> };

export function withoutTokenCookies(header: string): string {
  return header
    .split(/;\s*/)
    .filter((cookie) => !cookie.startsWith(TOKEN_NAME))
    .join("; ");
}

/** Checking `Host` stops a page elsewhere from reading ours by pointing its own name at this machine. */
function checkHost({ headers, url: path }: IncomingMessage, scheme: string, names: string[]): Verdict {
  const { host = "" } = headers;
  if (!path?.startsWith("/") || !/^[\w.:[\]-]+$/.test(host) || !URL.canParse(`${scheme}://${host}${path}`)) {
    return { status: 400, text: "Bad request." };
  }
  const url = new URL(`${scheme}://${host}${path}`);
  return names.includes(url.hostname) ? { url } : { status: 403, text: `This server is not ${url.hostname}.` };
}

export function admitLoopback(request: IncomingMessage): Verdict {
  return checkHost(request, "http", LOOPBACK_NAMES);
}

/** Serves under one loopback name only. A request to the usual ones is sent on to it. */
export function admitUnder(name: string): (request: IncomingMessage) => Verdict {
  return (request) => {
    const verdict = checkHost(request, "http", [name, ...LOOPBACK_NAMES]);
    if (!("url" in verdict) || verdict.url.hostname === name) return verdict;
    verdict.url.hostname = name;
    return { status: 307, text: `Go to ${verdict.url}`, headers: { location: verdict.url.href } };
  };
}

/** Guards the network listener. The token comes once in the address, and from then on in a cookie. */
export class TokenGate {
  readonly #token = randomBytes(16).toString("base64url");
  readonly #names: string[];

  constructor(addresses: string[]) {
    this.#names = [...LOOPBACK_NAMES, ...addresses];
  }

  invite(address: string): string {
    const url = new URL(address);
    url.search += `${url.search ? "&" : ""}${TOKEN_NAME}=${this.#token}`;
    return url.href;
  }

  readonly admit = (request: IncomingMessage): Verdict => {
    const verdict = checkHost(request, "https", this.#names);
    if (!("url" in verdict)) return verdict;
    const { url } = verdict;
    // Cookies ignore ports, so each server on this machine needs a name of its own.
    const cookie = `${TOKEN_NAME}-${url.port}=`;
    if (this.#matches(url.searchParams.get(TOKEN_NAME) ?? "")) {
      url.search = url.search.replace(new RegExp(`[?&]${TOKEN_NAME}=[^&]*`, "g"), "").replace(/^&/, "");
      const remember = `${cookie}${this.#token}; Path=/; Secure; HttpOnly; SameSite=Lax`;
      return { status: 302, text: "", headers: { location: url.href, "set-cookie": remember } };
    }
    const cookies = (request.headers.cookie ?? "").split(/;\s*/);
    if (cookies.some((one) => one.startsWith(cookie) && this.#matches(one.slice(cookie.length)))) return verdict;
    return { status: 403, text: "Open the whole address that cssvr serve printed, or scan its QR code again." };
  };

  #matches(candidate: string): boolean {
    const [given, token] = [Buffer.from(candidate), Buffer.from(this.#token)];
    return given.length === token.length && timingSafeEqual(given, token);
  }
}
