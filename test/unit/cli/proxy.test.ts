import { once } from "node:events";
import { get as httpGet } from "node:http";
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { type Listener, listenFor } from "../../../cli/serve/listener.ts";
import { ownNameFor } from "../../../cli/serve/proxy/own-name.ts";
import { proxySite } from "../../../cli/serve/proxy/proxy-site.ts";
import { Upstream } from "../../../cli/serve/proxy/upstream.ts";
import { AS_PAGE, send } from "../../support/http.ts";
import { startServer, type TestServer } from "../../support/server.ts";

const HTML = { "content-type": "text/html" };
const withoutScripts = (text) => text.replace(/<script src="\/__cssvr.*page\.js"[^>]*><\/script>/, "[engine]");
let site: TestServer;
let bystander: TestServer;
let upstream: Upstream;
let proxy: Listener;
let origin: string;
const get = (path, headers = AS_PAGE) => send(proxy.port, path, { headers });

beforeAll(async () => {
  [site, bystander] = await Promise.all([startServer(), startServer()]);
  upstream = new Upstream(new URL(site.origin));
  proxy = await listenFor(proxySite(upstream), { port: 0 });
  origin = `http://127.0.0.1:${proxy.port}`;
  site.route("/echo", async (request, response) => {
    response.end(JSON.stringify({ ...request.headers, body: Buffer.concat(await request.toArray()).toString() }));
  });
});
afterAll(async () => {
  proxy.close();
  upstream.close();
  await Promise.all([site.close(), bystander.close()]);
});

describe("the proxy", () => {
  it.each([
    ["gzip", gzipSync],
    ["br", brotliCompressSync],
    ["deflate", deflateSync],
    ["deflate", deflateRawSync],
  ])("adds the engine to a page compressed with %s", async (encoding, compress) => {
    site.route("/packed", compress("<!doctype html><p>é"), { ...HTML, "content-encoding": encoding });
    const { text, headers } = await get("/packed");
    expect(withoutScripts(text)).toBe("<!doctype html>[engine]<p>é");
    expect(headers["content-encoding"]).toBeUndefined();
  });

  it("takes large headers both ways, and names the limit", async () => {
    const [large, cookie] = ["x".repeat(100_000), `a=${"b".repeat(40_000)}`];
    site.route("/large", "<p>", { ...HTML, "x-large": large });
    site.route("/huge", "<p>", { ...HTML, "x-large": large.repeat(3) });
    const { headers } = await send(proxy.port, "/large", { headers: AS_PAGE, maxHeaderSize: 1e6 });
    expect(headers["x-large"]).toBe(large);
    expect((await get("/huge")).text).toContain("its headers are larger than 256 kB");
    const own = await listenFor({ respond: async ({ response }) => void response.end("taken") }, { port: 0 });
    expect((await send(own.port, "/", { headers: { cookie } }).finally(own.close)).text).toBe("taken");
  });

  it("names the cause when a page is corrupt", async () => {
    site.route("/corrupt", "plain", { ...HTML, "content-encoding": "gzip" });
    expect(await get("/corrupt")).toMatchObject({ status: 502, text: expect.stringContaining("not valid gzip") });
  });

  it("leaves other files compressed, byte for byte", async () => {
    const packed = gzipSync("let x");
    site.route("/app.js", packed, { "content-encoding": "gzip" });
    expect((await get("/app.js", {})).bytes).toEqual(packed);
  });

  it.each([
    ["shift_jis", Buffer.from([...Buffer.from("<p>"), 0x93, 0xfa, 0x96, 0x7b]), "日本"],
    ["windows-1251", Buffer.from([...Buffer.from("<p>"), 0xc4, 0xe0]), "Да"],
    ["utf-16le", Buffer.from("\ufeff<p>日本", "utf16le"), "日本"],
    ["utf-16be", Buffer.from("\ufeff<p>日本", "utf16le").swap16(), "日本"],
  ])("keeps a page in %s readable", async (charset, bytes, words) => {
    site.route("/legacy", bytes, { "content-type": `text/html; charset=${charset}` });
    expect(withoutScripts(new TextDecoder(charset).decode((await get("/legacy")).bytes))).toBe(`[engine]<p>${words}`);
  });

  it("keeps redirects within the site here, and hands others to the browser unfollowed", async () => {
    site.route("/in", (_, response) => response.writeHead(302, { location: `${site.origin}/a?b#c` }).end());
    site.route("/out", (_, response) => response.writeHead(302, { location: `${bystander.origin}/a` }).end());
    expect((await get("/in")).headers.location).toBe(`${origin}/a?b#c`);
    expect((await get("/out")).headers.location).toBe(`${bystander.origin}/a`);
    expect(await new Upstream(new URL(`${site.origin}/out`)).probe()).toBe(bystander.origin);
    expect(bystander.requests).toEqual([]);
  });

  it("talks to its upstream only, whatever the request names", async () => {
    expect((await get(`${bystander.origin}/a`)).status).toBe(400);
    await get(`//127.0.0.1:${bystander.port}/a`);
    await get("/a", { host: `127.0.0.1:${bystander.port}` });
    expect(bystander.requests).toEqual([]);
  });

  it("passes bodies and cookies on as the upstream's own origin would, without the token", async () => {
    const headers = { origin, referer: `${origin}/form`, cookie: "a=1; cssvr-token-8361=secret; b=2" };
    const { text } = await send(proxy.port, "/echo", { method: "POST", headers, body: "x=1" });
    expect(JSON.parse(text)).toMatchObject({
      host: `127.0.0.1:${site.port}`,
      origin: site.origin,
      referer: `${site.origin}/form`,
      cookie: "a=1; b=2",
      body: "x=1",
    });
    expect(JSON.parse((await get("/echo", { origin: bystander.origin })).text).origin).toBe(bystander.origin);
  });

  it("fits cookies and policies to the new address", async () => {
    site.route("/strict", "<p>", {
      ...HTML,
      "set-cookie": ["a=1; Domain=example.com; HttpOnly", "b=2"],
      "strict-transport-security": "max-age=9",
      "permissions-policy": "gyroscope=(), camera=(), accelerometer=()",
      "content-security-policy": "default-src 'none'; img-src 'self'; upgrade-insecure-requests",
    });
    const { headers } = await get("/strict");
    expect(headers).toMatchObject({
      "set-cookie": ["a=1; HttpOnly", "b=2"],
      "permissions-policy": "camera=()",
      "content-security-policy": `default-src ${origin}/__cssvr/ ${origin.replace("http", "ws")}/__cssvr/answer; img-src 'self'`,
    });
    expect(headers["strict-transport-security"]).toBeUndefined();
  });

  it("streams an endless answer, and hangs up when the browser does", async () => {
    const hungUp = new Promise((resolve) => {
      site.route("/stream", (_, response) => response.on("close", resolve).write("first"));
    });
    const [reply] = await once(httpGet(`${origin}/stream`), "response");
    expect(String(await once(reply, "data"))).toBe("first");
    reply.destroy();
    await hungUp;
  });

  it("answers 502 when the upstream drops a request, and carries on", async () => {
    site.route("/drop", (request) => request.socket.destroy());
    expect(await get("/drop")).toMatchObject({ status: 502, text: expect.stringContaining("closed the connection") });
    expect((await get("/echo")).status).toBe(200);
  });
});

describe("a site's own name", () => {
  const nameOf = (host) => ownNameFor(new URL(`https://${host}/`));

  it("is one label under localhost, and differs for each site", () => {
    const names = [
      "a.b.example",
      "a-b.example",
      "a.b.example:8443",
      "[2001:db8::1]",
      `${"long.".repeat(40)}example`,
    ].map(nameOf);
    for (const name of names) expect(name).toMatch(/^[a-z\d][a-z\d-]{0,62}\.localhost$/);
    expect(new Set(names).size).toBe(names.length);
  });

  it("is not needed on this machine", () => {
    expect(["localhost:5173", "127.0.0.1", "[::1]"].map(nameOf)).toEqual([undefined, undefined, undefined]);
  });
});
