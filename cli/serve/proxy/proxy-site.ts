import type { IncomingMessage } from "node:http";
import { pipeline } from "node:stream/promises";
import { editHtml } from "../html.ts";
import { policyContext, preparePage } from "../prepare-page.ts";
import { type Exchange, isPageRequest, type Site, sendText } from "../site.ts";
import { headersToBrowser, headersToUpstream } from "./headers.ts";
import { READABLE_ENCODINGS, readPage } from "./read-page.ts";
import { tunnel } from "./tunnel.ts";
import type { Upstream } from "./upstream.ts";

function isShownPage({ statusCode = 0, headers }: IncomingMessage): boolean {
  const hasPage = ![204, 205, 206, 304].includes(statusCode) && !(statusCode >= 300 && headers.location);
  const isDownload = /^attachment/i.test(headers["content-disposition"] ?? "");
  return hasPage && !isDownload && /^text\/html/i.test(headers["content-type"] ?? "");
}

/** Passes a site through. Pages get the engine; everything else is streamed untouched. */
export function proxySite(upstream: Upstream): Site {
  const contextFor = (url: URL) => ({ ...policyContext(url), upstream: upstream.url });

  function forward({ request, response, url }: Exchange): Promise<IncomingMessage> {
    const headers = headersToUpstream(request.headers, url.origin, upstream.url);
    if (isPageRequest(request)) {
      headers["accept-encoding"] = READABLE_ENCODINGS;
      // A cached page would hold the nonce of an earlier policy.
      delete headers["if-none-match"];
      delete headers["if-modified-since"];
    }
    const outgoing = upstream.request(request.method, request.url ?? "/", headers);
    response.on("close", () => response.writableFinished || outgoing.destroy());
    request.pipe(outgoing);
    return new Promise((resolve, reject) => outgoing.on("response", resolve).on("error", reject));
  }

  async function relay(exchange: Exchange): Promise<void> {
    const { request, response, url } = exchange;
    const reply = await forward(exchange);
    const status = reply.statusCode ?? 502;
    const context = contextFor(url);
    const headers = headersToBrowser(reply.headers, context);
    if (request.method === "HEAD" || !isPageRequest(request) || !isShownPage(reply)) {
      response.writeHead(status, headers).flushHeaders();
      return pipeline(reply, response);
    }
    const page = editHtml(await readPage(reply), (html) => preparePage(html, context), headers["content-type"]);
    for (const name of ["content-encoding", "etag", "last-modified"]) delete headers[name];
    response.writeHead(status, { ...headers, "content-length": page.length, "cache-control": "no-store" }).end(page);
  }

  return {
    respond: (exchange) => relay(exchange).catch((error) => sendText(exchange.response, 502, upstream.explain(error))),
    upgrade(request, socket, head, url) {
      const headers = headersToUpstream(request.headers, url.origin, upstream.url);
      const upgrade = { ...headers, connection: "Upgrade", upgrade: request.headers.upgrade };
      const outgoing = upstream.request(request.method, request.url ?? "/", upgrade);
      tunnel(outgoing, socket, head, (replied) => headersToBrowser(replied, contextFor(url)));
    },
  };
}
