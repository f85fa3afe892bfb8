import { readFileSync, statSync } from "node:fs";
import jsQR from "jsqr";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { certificateFor } from "../../../cli/serve/certificate.ts";
import { describeReport } from "../../../cli/serve/describe-report.ts";
import { type LanListener, lanAddresses, listenOnLan, terminalQr } from "../../../cli/serve/lan.ts";
import { send } from "../../support/http.ts";
import { scratchFolder } from "../../support/scratch.ts";

const cache = scratchFolder();
const kept = cache.path("cssvr/certificate.json");
const site = {
  respond: async ({ response }) => void response.end("page"),
  upgrade: (_request, socket) => socket.end("HTTP/1.1 200 OK\r\n\r\n"),
};
let listener: LanListener;
let invitation: URL;
// The certificate is checked for real, against the kept copy.
const get = (path, headers = {}) => {
  const ca = JSON.parse(readFileSync(kept, "utf8")).cert;
  return send(listener.port, path, { secure: true, rejectUnauthorized: true, ca, servername: "", headers });
};

beforeAll(async () => {
  vi.stubEnv("XDG_CACHE_HOME", cache.path());
  listener = await listenOnLan(site, "127.0.0.1", 0);
  invitation = new URL(listener.invite("/a?b=%20&c"));
});
afterAll(() => {
  listener.close();
  cache.remove();
  vi.unstubAllEnvs();
});

describe("--lan", () => {
  it("swaps the token in the address for a cookie", async () => {
    expect(invitation.searchParams.get("cssvr-token")).toMatch(/^[\w-]{22}$/);
    const { status, headers } = await get(invitation.pathname + invitation.search);
    expect([status, headers.location]).toEqual([302, `${invitation.origin}/a?b=%20&c`]);
    const [cookie, ...attributes] = headers["set-cookie"][0].split("; ");
    expect(attributes).toEqual(expect.arrayContaining(["Secure", "HttpOnly"]));
    expect((await get("/a", { cookie })).text).toBe("page");
    expect((await get("/a", { cookie, connection: "upgrade", upgrade: "websocket" })).status).toBe(200);
    expect((await get("/a", { cookie, host: "other.example" })).status).toBe(403);
  });

  it("gives nothing without the token", async () => {
    const wrong = "A".repeat(22);
    expect((await get("/a")).status).toBe(403);
    expect((await get(`/a?cssvr-token=${wrong}`)).status).toBe(403);
    expect((await get("/a", { cookie: `cssvr-token-${listener.port}=${wrong}` })).status).toBe(403);
    expect((await get("/a", { connection: "upgrade", upgrade: "websocket" })).status).toBe(403);
  });

  it("prints a QR code that scans as the address", () => {
    const rows = terminalQr(invitation.href, false)
      .split("\n")
      .flatMap((line) => ["█▀", "█▄"].map((lit) => [...line.slice(2)].map((char) => lit.includes(char))));
    const size = rows[0].length * 4;
    const pixels = Uint8ClampedArray.from({ length: size * size * 4 }, (_, byte) =>
      rows[Math.floor(byte / 4 / size / 4)][((byte >> 2) % size) >> 2] ? 255 : 0,
    );
    expect(jsQR(pixels, size, size, { inversionAttempts: "dontInvert" })?.data).toBe(invitation.href);
  });

  it("keeps its certificate private, and until the address changes or the file breaks", async () => {
    expect(statSync(kept).mode & 0o077).toBe(0);
    const first = await certificateFor(["127.0.0.1"]);
    expect(await certificateFor(["127.0.0.1"])).toEqual(first);
    expect(await certificateFor(["127.0.0.2"])).not.toEqual(first);
    cache.write("cssvr/certificate.json", "{");
    expect((await certificateFor(["127.0.0.1"])).cert).toContain("BEGIN CERTIFICATE");
  });

  it("offers a real network before a container's", () => {
    const entry = (address, internal = false) => [{ family: "IPv4", address, internal }];
    const interfaces = { lo: entry("127.0.0.1", true), docker0: entry("198.51.100.1"), wlan0: entry("192.0.2.7") };
    expect(lanAddresses(interfaces)).toEqual(["192.0.2.7", "198.51.100.1"]);
  });
});

describe("reports from a page", () => {
  it("reach the terminal without control codes, or not at all", () => {
    expect(describeReport({ problem: "a\x1b[2J\nb" }, "Android Firefox")).toBe("Firefox on Android: a [2J b");
    expect(describeReport({ costs: { fps: "60" } }, "")).toBeUndefined();
    expect(describeReport(null, "")).toBeUndefined();
  });
});
