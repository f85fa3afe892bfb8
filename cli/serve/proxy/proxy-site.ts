import type { IncomingMessage } from "node:http";
import { pipeline } from "node:stream/promises";
import { editHtml } from "../markup.ts";
import { policyContext, preparePage } from "../prepare-page.ts";
import { isWorkerRequest, sendWorker, siteIdOf } from "../service-worker.ts";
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

/** What describes a body that we change. */
const OF_THE_BODY = ["content-encoding", "etag", "last-modified"];

/** A single-page app answers any unknown path with its page. */
function isMissingScript({ statusCode = 0, headers }: IncomingMessage): boolean {
  return statusCode === 200 ? !/(java|ecma)script/i.test(headers["content-type"] ?? "") : statusCode === 404;
}

/** Passes a site through. Pages get the engine, and service workers a guard; everything else is streamed untouched. */
export function proxySite(upstream: Upstream): Site {
  const contextFor = (url: URL) => ({ ...policyContext(url), upstream: upstream.url });

  function forward({ request, response, url }: Exchange): Promise<IncomingMessage> {
    const headers = headersToUpstream(request.headers, url.origin, upstream.url);
    if (isPageRequest(request) || isWorkerRequest(request)) {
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
    if (isWorkerRequest(request) && (status === 200 || isMissingScript(reply))) {
      const source = await readPage(reply);
      for (const name of OF_THE_BODY) delete headers[name];
      return sendWorker(response, isMissingScript(reply) ? null : source, siteIdOf(upstream.url.origin), headers);
    }
    if (request.method === "HEAD" || !isPageRequest(request) || !isShownPage(reply)) {
      response.writeHead(status, headers).flushHeaders();
      return pipeline(reply, response);
    }
    const page = editHtml(await readPage(reply), (html) => preparePage(html, context), headers["content-type"]);
    for (const name of OF_THE_BODY) delete headers[name];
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
