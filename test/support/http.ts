import http from "node:http";
import https from "node:https";

export const AS_PAGE = { "sec-fetch-dest": "document" };

/** Sends exactly this path and these headers to a loopback port, which `fetch` would tidy or refuse. */
export function send(port: number, path: string, { body = undefined, secure = false, ...options } = {}) {
  return new Promise<{ status; headers; bytes: Buffer; text: string }>((resolve, reject) => {
    const target = { host: "127.0.0.1", port, path, agent: false, rejectUnauthorized: false, ...options };
    const request = (secure ? https : http).request(target, async (reply) => {
      const bytes = Buffer.concat(await reply.toArray());
      resolve({ status: reply.statusCode, headers: reply.headers, bytes, text: bytes.toString() });
    });
    request.on("error", reject).end(body);
  });
}
