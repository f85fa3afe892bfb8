// A site's service worker runs, behind a guard. Left alone it would answer navigations from its cache, with no engine
// in them, and go on doing so for every site that is later served on the same port.
import { createHash } from "node:crypto";
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { Script } from "node:vm";
import { OWN_PATH } from "../client/protocol.ts";

export const SITE_PATH = `${OWN_PATH}site`;
export const GUARD_PATH = `${OWN_PATH}worker-guard.js`;

/** Tells a folder or an upstream origin from any other, without giving a path away. */
export function siteIdOf(source: string): string {
  return createHash("sha256").update(source).digest("hex").slice(0, 16);
}

/** `caches.match` searches all of an origin's caches, so the next site's worker would find this one's files. */
const LEAVE = `async () => {
  await Promise.all((await self.caches.keys()).map((name) => self.caches.delete(name)));
  await self.registration.unregister();
}`;

/** Its listener is the worker's first. It shares the script's scope, and is one line to keep its line numbers. */
export function guardScript(siteId: string): string {
  return `{
    addEventListener("install", () => self.skipWaiting());
    addEventListener("fetch", (event) => {
      const { request } = event;
      const isPage = request.destination === "document";
      if (isPage || request.url.startsWith(self.location.origin + "${OWN_PATH}")) event.stopImmediatePropagation();
      if (isPage) event.respondWith((async () => {
        if (await (await fetch("${SITE_PATH}")).text() === "${siteId}\\n")
          return (await event.preloadResponse) ?? fetch(request);
        await (${LEAVE})();
        return Response.redirect(request.url, 307);
      })());
    });
  }`.replace(/\s+/g, " ");
}

/** Takes the place of a worker that an earlier site left unguarded, and reloads the pages that it had answered. */
const EVICTION = `
  const isReplacing = registration.active !== null;
  addEventListener("install", () => skipWaiting());
  addEventListener("activate", (event) => event.waitUntil((async () => {
    await (isReplacing ? (${LEAVE})() : registration.unregister());
    for (const page of await clients.matchAll()) page.navigate(page.url);
  })()));`;

const STRICT = /^(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*["']use strict["']/;

/** The request does not say. This only compiles the source; nothing is run. */
function isModule(source: string): boolean {
  try {
    new Script(source);
    return false;
  } catch {
    return true;
  }
}

function withGuard(source: string, siteId: string): string {
  // A module's imports run before its body, and may add listeners.
  if (isModule(source)) return `import "${GUARD_PATH}";${source}`;
  return `${STRICT.test(source) ? '"use strict";' : ""}${guardScript(siteId)}${source}`;
}

/** https://w3c.github.io/ServiceWorker/#service-worker-script-request */
export function isWorkerRequest({ headers }: IncomingMessage): boolean {
  return headers["service-worker"] === "script";
}

export function sendScript(response: ServerResponse, script: string, headers: OutgoingHttpHeaders = {}): void {
  const own = { "content-type": "text/javascript", "content-length": Buffer.byteLength(script) };
  response.writeHead(200, { ...headers, ...own, "cache-control": "no-store" }).end(script);
}

/** `source` is `null` if this site has no such script. */
export function sendWorker(
  response: ServerResponse,
  source: Buffer | null,
  siteId: string,
  headers?: OutgoingHttpHeaders,
): void {
  if (source) sendScript(response, withGuard(new TextDecoder().decode(source).replace(/^#!/, "//"), siteId), headers);
  else sendScript(response, EVICTION, { "service-worker-allowed": "/" });
}
