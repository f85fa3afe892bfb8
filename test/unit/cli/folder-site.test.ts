import { symlinkSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { folderSite } from "../../../cli/serve/files/folder-site.ts";
import { type Listener, listenFor } from "../../../cli/serve/listener.ts";
import { policyContext, preparePage } from "../../../cli/serve/prepare-page.ts";
import { AS_PAGE, send } from "../../support/http.ts";
import { scratchFolder } from "../../support/scratch.ts";

const scratch = scratchFolder({
  "outside.txt": "private",
  "site-other/file.txt": "private",
  "site/.env": "private",
  "site/.git/config": "private",
  "site/index.html": "<!doctype html><p>café",
  "site/about.html": '<meta charset="koi8-r"><p>about',
  "site/digits.txt": "0123456789",
  "site/empty.css": "",
  "site/models/a&b #1.obj": "v 0 0 0",
  "site/models/.hidden": "private",
});
let server: Listener;
const get = (path, headers = {}) => send(server.port, path, { headers });

beforeAll(async () => {
  symlinkSync(scratch.path("outside.txt"), scratch.path("site/out.txt"));
  symlinkSync(scratch.path(), scratch.path("site/up"));
  symlinkSync(scratch.path("site/.env"), scratch.path("site/env.txt"));
  symlinkSync(scratch.path("site/digits.txt"), scratch.path("site/alias.txt"));
  const site = folderSite(scratch.path("site"), (html, url) => preparePage(html, policyContext(url)));
  server = await listenFor(site, { port: 0 });
});
afterAll(() => {
  server.close();
  scratch.remove();
});

describe("the file server", () => {
  it("adds the engine to pages, but not to frames or fetched markup", async () => {
    expect((await get("/", AS_PAGE)).text).toMatch(
      /^<!doctype html><script src="\/__cssvr\/lib\/cssvr.js"[^>]*>.*café$/,
    );
    expect((await get("/", { "sec-fetch-dest": "empty" })).text).toBe("<!doctype html><p>café");
    expect((await get("/", { "sec-fetch-dest": "iframe" })).text).toBe("<!doctype html><p>café");
  });

  it("calls a page UTF-8 only when it names no charset itself", async () => {
    expect((await get("/", AS_PAGE)).headers["content-type"]).toBe("text/html; charset=utf-8");
    expect((await get("/about", AS_PAGE)).headers["content-type"]).toBe("text/html");
  });

  it.each([
    "/../outside.txt",
    "/%2e%2e/outside.txt",
    "/..%2foutside.txt",
    "/..%5coutside.txt",
    "/..%2fsite-other/file.txt",
    "/out.txt",
    "/up/outside.txt",
    "/.env",
    "/%2eenv",
    "/env.txt",
    "/.git/config",
    "/digits.txt%00",
    "/%zz",
  ])("has nothing at %s", async (path) => {
    expect(await get(path)).toMatchObject({ status: 404, text: "Not found.\n" });
  });

  it("follows a link that stays inside", async () => {
    expect((await get("/alias.txt")).text).toBe("0123456789");
  });

  it("answers to loopback names only", async () => {
    expect((await get("/", { host: "localhost:1234" })).status).toBe(200);
    expect((await get("/", { host: "localhost.example" })).status).toBe(403);
    expect((await get("/", { host: "example@localhost" })).status).toBe(400);
  });

  it("serves ranges, empty files and unchanged files", async () => {
    expect(await get("/digits.txt", { range: "bytes=2-4" })).toMatchObject({ status: 206, text: "234" });
    expect((await get("/digits.txt", { range: "bytes=-2" })).text).toBe("89");
    expect((await get("/digits.txt", { range: "bytes=10-" })).status).toBe(416);
    const empty = await get("/empty.css");
    expect(empty).toMatchObject({ status: 200, text: "", headers: { "content-type": "text/css" } });
    expect((await get("/empty.css", { "if-none-match": empty.headers.etag })).status).toBe(304);
    expect((await send(server.port, "/digits.txt", { method: "PUT" })).status).toBe(405);
  });

  it("lists a folder, and shows a model in a viewer, with names as text", async () => {
    expect((await get("/models?x")).headers.location).toBe(`http://127.0.0.1:${server.port}/models/?x`);
    const { text } = await get("/models/", AS_PAGE);
    expect(text).toContain('<a href="./a%26b%20%231.obj">a&#38;b #1.obj</a>');
    expect(text).not.toContain(".hidden");
    expect((await get("/models/a%26b%20%231.obj", AS_PAGE)).text).toContain('<x-model src="./a%26b%20%231.obj"');
    expect((await get("/models/a%26b%20%231.obj")).text).toBe("v 0 0 0");
  });
});
