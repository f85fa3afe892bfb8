import { isUtf8 } from "node:buffer";
import { readdir, readFile } from "node:fs/promises";
import { basename } from "node:path";
import { declaresCharset, editHtml } from "../markup.ts";
import { isWorkerRequest, sendWorker, siteIdOf } from "../service-worker.ts";
import { type Exchange, isPageRequest, type Site, sendPage, sendText } from "../site.ts";
import { type Located, locate } from "./locate.ts";
import { mediaTypeOf } from "./media-types.ts";
import { listingPage, modelPage } from "./pages.ts";
import { sendFile } from "./send-file.ts";

/** Changes a page on its way out. */
export type PageEdit = (html: string, url: URL) => string;

async function visibleNames(folder: string, { path }: Located, urlPath: string): Promise<string[]> {
  const names = (await readdir(path)).sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  const found = await Promise.all(names.map((name) => locate(folder, urlPath + encodeURIComponent(name))));
  return names.flatMap((name, index) => (found[index] ? [name + (found[index].stats.isDirectory() ? "/" : "")] : []));
}

/**
 * Serves a folder. A model opened as a page gets a viewer, and a folder with no index.html a listing.
 * Where pages are edited, service workers get the guard that lets them through.
 */
export function folderSite(folder: string, edit?: PageEdit): Site {
  const editPage: PageEdit = edit ?? ((html) => html);

  async function sendHtml({ response, url }: Exchange, path: string): Promise<void> {
    const bytes = await readFile(path);
    // Browsers guess UTF-8 for a file on disk, but not for the same file over HTTP.
    const charset = isUtf8(bytes) && !declaresCharset(bytes) ? "; charset=utf-8" : "";
    sendPage(
      response,
      editHtml(bytes, (html) => editPage(html, url)),
      charset,
    );
  }

  async function respond(exchange: Exchange): Promise<void> {
    const { request, response, url } = exchange;
    if (request.method !== "GET" && request.method !== "HEAD") {
      response.setHeader("allow", "GET, HEAD");
      return sendText(response, 405, "Files can only be read.");
    }
    let found = (await locate(folder, url.pathname)) ?? (await locate(folder, `${url.pathname}.html`));
    if (edit && isWorkerRequest(request)) {
      return sendWorker(response, found?.stats.isFile() ? await readFile(found.path) : null, siteIdOf(folder));
    }
    if (!found) return sendText(response, 404, "Not found.");
    if (found.stats.isDirectory()) {
      if (!url.pathname.endsWith("/")) {
        return void response.writeHead(302, { location: `${url.origin}${url.pathname}/${url.search}` }).end();
      }
      const index = await locate(folder, `${url.pathname}index.html`);
      if (!index?.stats.isFile()) {
        const names = await visibleNames(folder, found, url.pathname);
        return sendPage(response, editPage(listingPage(`${basename(found.path)}/`, names), url));
      }
      found = index;
    }
    const type = mediaTypeOf(found.path);
    response.setHeader("vary", "sec-fetch-dest, accept");
    if (!isPageRequest(request)) return sendFile(exchange, found);
    if (type === "text/html") return sendHtml(exchange, found.path);
    if (!type.startsWith("model/")) return sendFile(exchange, found);
    sendPage(response, editPage(modelPage(basename(decodeURIComponent(url.pathname))), url));
  }

  return { respond };
}
