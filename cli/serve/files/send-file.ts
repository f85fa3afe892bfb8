import { createReadStream } from "node:fs";
import { access, constants } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import type { Exchange } from "../site.ts";
import type { Located } from "./locate.ts";
import { mediaTypeOf } from "./media-types.ts";

/** The first and last byte asked for. Anything but one plain range gets the whole file, as HTTP allows. */
function rangeOf(header: string | undefined, size: number): [number, number] | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? "") ?? [];
  if (first) return [Number(first), Math.min(last ? Number(last) : size, size - 1)];
  return last ? [Math.max(size - Number(last), 0), size - 1] : undefined;
}

/** Sends a file as it is now, with the ranges that video needs for seeking. */
export async function sendFile({ request, response }: Exchange, { path, stats }: Located): Promise<void> {
  await access(path, constants.R_OK);
  const etag = `"${stats.size}-${stats.mtimeMs}"`;
  const headers = { "content-type": mediaTypeOf(path), "cache-control": "no-cache", "accept-ranges": "bytes", etag };
  const range = rangeOf(request.headers.range, stats.size);
  const [start, end] = range ?? [0, stats.size - 1];
  if (request.headers["if-none-match"] === etag) {
    response.writeHead(304, headers).end();
  } else if (range && start > end) {
    response.writeHead(416, { "content-range": `bytes */${stats.size}` }).end();
  } else {
    if (range) response.setHeader("content-range", `bytes ${start}-${end}/${stats.size}`);
    response.writeHead(range ? 206 : 200, { ...headers, "content-length": end - start + 1 });
    if (request.method === "HEAD" || stats.size === 0) response.end();
    else await pipeline(createReadStream(path, { start, end }), response);
  }
}
