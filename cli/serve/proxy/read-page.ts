import type { IncomingMessage } from "node:http";
import { promisify } from "node:util";
import { brotliDecompress, gunzip, inflate, inflateRaw } from "node:zlib";

export const READABLE_ENCODINGS = "gzip, deflate, br";
const MAX_PAGE_MB = 64;
const limit = { maxOutputLength: MAX_PAGE_MB * 2 ** 20 };
const TOO_LARGE = `the page is larger than ${MAX_PAGE_MB} MB`;

function decode(bytes: Buffer, encoding: string): Promise<Buffer> {
  if (encoding === "gzip" || encoding === "x-gzip") return promisify(gunzip)(bytes, limit);
  if (encoding === "br") return promisify(brotliDecompress)(bytes, limit);
  // Some servers leave out the zlib header, and browsers put up with it.
  if (encoding === "deflate") return promisify((bytes[0] & 15) === 8 ? inflate : inflateRaw)(bytes, limit);
  throw new Error(`the page is compressed with ${encoding}, which was not asked for`);
}

/** A page's whole body, decompressed. */
export async function readPage(reply: IncomingMessage): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of reply as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > limit.maxOutputLength) throw new Error(TOO_LARGE);
    chunks.push(chunk);
  }
  let bytes: Buffer = Buffer.concat(chunks);
  const encodings = (reply.headers["content-encoding"] ?? "").toLowerCase().match(/[\w-]+/g) ?? [];
  for (const encoding of encodings.reverse()) {
    if (encoding === "identity" || bytes.length === 0) continue;
    bytes = await decode(bytes, encoding).catch((error: NodeJS.ErrnoException) => {
      throw new Error(error.code === "ERR_BUFFER_TOO_LARGE" ? TOO_LARGE : `the page is not valid ${encoding}`);
    });
  }
  return bytes;
}
