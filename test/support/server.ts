import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "../..");

const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".webm": "video/webm",
  ".wasm": "application/wasm",
};

type Route = string | Uint8Array | ((request: IncomingMessage, response: ServerResponse) => void);

/**
 * Serves the checkout (`/fixtures/…`, `/node_modules/…`, `/dist/…`) on loopback.
 * `mounts` maps further URL prefixes to folders.
 */
export async function startServer(mounts: Record<string, string> = {}) {
  const routes = new Map<string, { body: Route; headers: Record<string, string> }>();
  const requests: string[] = [];
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, "http://localhost").pathname);
    requests.push(`${request.method} ${path}`);
    const route = routes.get(path);
    if (typeof route?.body === "function") return route.body(request, response);
    const prefix = Object.keys(mounts).find((start) => path.startsWith(start));
    const file = prefix ? join(mounts[prefix], path.slice(prefix.length)) : join(ROOT, path);
    const body = route?.body ?? (await readFile(file).catch(() => null));
    if (body === null) return response.writeHead(404).end("Not found");
    const type = TYPES[extname(path)] ?? "application/octet-stream";
    response.writeHead(200, { "content-type": type, ...route?.headers }).end(body);
  });
  await new Promise<void>((done) => server.listen(0, "127.0.0.1", done));
  const { port } = server.address() as AddressInfo;
  const origin = `http://127.0.0.1:${port}`;
  let pages = 0;

  /** Serves `body` at `path`, and gives its URL. */
  function route(path: string, body: Route, headers: Record<string, string> = {}) {
    routes.set(path, { body, headers });
    return origin + path;
  }

  return {
    origin,
    port,
    requests,
    route,
    /** Serves markup at a new address, and gives its URL. */
    page: (html: string, headers?: Record<string, string>) => route(`/page-${++pages}.html`, html, headers),
    close() {
      server.closeAllConnections();
      return new Promise((done) => server.close(done));
    },
  };
}

export type TestServer = Awaited<ReturnType<typeof startServer>>;
