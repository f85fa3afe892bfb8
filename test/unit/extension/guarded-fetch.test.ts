// `fetch` is a mock throughout: no request is made to any address named here.
import { expect, test, vi } from "vitest";
import { fetchSheetGuarded, MAX_SHEET_BYTES } from "../../../extension/background/guarded-fetch.ts";
import { explainRefusal } from "../../../extension/background/refusal.ts";

const css = (body, init = {}) => new Response(body, { headers: { "content-type": "text/css" }, ...init });

function request(changes = {}) {
  return {
    pageUrl: "https://site.example/",
    sheetUrl: "https://cdn.example/a.css",
    isLinked: async () => true,
    hasAccess: async () => true,
    fetch: vi.fn(async () => css("p{}")),
    ...changes,
  };
}

test("a linked sheet is fetched without cookies, referrer or redirects", async () => {
  const given = request();
  expect(await fetchSheetGuarded(given)).toEqual({ url: "https://cdn.example/a.css", text: "p{}" });
  expect(given.fetch.mock.calls[0][1]).toMatchObject({
    credentials: "omit",
    redirect: "manual",
    referrerPolicy: "no-referrer",
  });
});

test.each(
  "localhost a.localhost localhost. 127.1 2130706433 0x7f.0.0.1 0.0.0.0 10.1.2.3 172.31.0.1 192.168.0.1 100.64.0.1 169.254.1.1 [::1] [::ffff:10.0.0.1] [fd00::1] [fe80::1] [2002:a00:1::] printer nas.local".split(
    " ",
  ),
)("a public page may not reach %s", async (host) => {
  const given = request({ sheetUrl: `https://${host}/a.css` });
  await expect(fetchSheetGuarded(given)).rejects.toThrow("more private");
  expect(given.fetch).not.toHaveBeenCalled();
});

test.each([
  [{ pageUrl: "http://192.168.0.2/", sheetUrl: "http://localhost/a.css" }, "more private"],
  [{ pageUrl: "file:///page.html", sheetUrl: "http://localhost/a.css" }, "more private"],
  [{ sheetUrl: "http://cdn.example/a.css" }, "HTTPS only"],
  [{ sheetUrl: "file:///a.css" }, "plain web addresses"],
  [{ sheetUrl: "https://me:secret@cdn.example/a.css" }, "plain web addresses"],
  [{ isLinked: async () => false }, "does not link"],
  [{ hasAccess: async () => false }, "no access to cdn.example"],
])("%o is refused before any request", async (changes, cause) => {
  const given = request(changes);
  await expect(fetchSheetGuarded(given)).rejects.toThrow(cause);
  expect(given.fetch).not.toHaveBeenCalled();
});

const endless = () => new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(MAX_SHEET_BYTES / 4)) });

test.each([
  ["a redirect", () => css(null, { status: 302 }), "redirects"],
  ["an error", () => css("", { status: 403 }), "403"],
  ["JSON", () => Response.json({}), "text/css"],
  ["a type that only starts like CSS", () => css("", { headers: { "content-type": "text/css-not" } }), "text/css"],
  ["an endless body", () => css(endless()), "8 MiB"],
])("%s is refused", async (_, answer, cause) => {
  await expect(fetchSheetGuarded(request({ fetch: async () => answer() }))).rejects.toThrow(cause);
});

test("a server that never answers is given up on", async () => {
  const fetch = (_, { signal }) =>
    new Promise((_resolve, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  await expect(fetchSheetGuarded(request({ fetch, timeoutMs: 1 }))).rejects.toThrow("too long");
});

test.each([
  [undefined, "own pages"],
  ["chrome://settings", "own pages"],
  ["https://chromewebstore.google.com/detail/x", "store"],
  ["https://addons.mozilla.org/", "store"],
  ["https://site.example/paper.PDF#page=2", "PDF viewer"],
  ["file:///a.html", "file URLs"],
  ["https://site.example/", "as the browser put it"],
])("a refusal on %s names the cause", (url, cause) =>
  expect(explainRefusal(url, "as the browser put it")).toContain(cause),
);
