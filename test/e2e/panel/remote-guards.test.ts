// Who may reach the panel of `cssvr serve` and its sockets. Every listener here is on loopback.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { get } from "node:http";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { WebSocket } from "ws";
import { startServing } from "../../../cli/serve/serve.ts";
import { send } from "../../support/http.ts";
import { scratchFolder } from "../../support/scratch.ts";

const files = scratchFolder({ "site/index.html": "<p>", "my.css": "a {}" });
const ports = { site: 0, panel: 0, lan: 0 };
const originOf = (port: number) => `http://127.0.0.1:${port}`;
let cookie: string;
let stop: () => void;

beforeAll(async () => {
  vi.stubEnv("XDG_CACHE_HOME", files.path("cache"));
  let output = "";
  const options = { port: 0, lan: "127.0.0.1", css: files.path("my.css"), print: (text) => (output += text) };
  stop = await startServing({ folder: files.path("site"), path: "/" }, options);
  const [printed, invitation] = [/Panel +(\S+)/, /Wi-Fi (\S+)/].map((pattern) => new URL(pattern.exec(output)[1]));
  Object.assign(ports, { site: Number(printed.port), lan: Number(invitation.port) });
  ports.panel = Number(new URL((await send(ports.site, printed.pathname)).headers.location).port);
  [cookie] = (await send(ports.lan, `/${invitation.search}`, { secure: true })).headers["set-cookie"][0].split(";");
});
afterAll(() => {
  stop();
  files.remove();
  vi.unstubAllEnvs();
});

/** Gives the open socket, with what it has received, or the status of its refusal. */
function dial(port: number, path: string, headers: object = { origin: originOf(port) }) {
  const socket = Object.assign(new WebSocket(`ws://127.0.0.1:${port}${path}`, { headers }), { heard: [] });
  socket.on("message", (data) => socket.heard.push(JSON.parse(String(data))));
  onTestFinished(() => socket.terminate());
  return new Promise((resolve) => {
    socket.on("open", () => resolve(socket)).on("error", ({ message }) => resolve(Number(/\d{3}/.exec(message))));
  });
}

async function connectDevice(secret: string, headers = {}) {
  const request = get(`${originOf(ports.site)}/__cssvr/events?device=${secret}&page=/${secret}`, { headers });
  onTestFinished(() => void request.destroy());
  const [stream] = await once(request, "response");
  let text = "";
  stream.on("data", (data) => (text += data)).on("error", () => {});
  return { ticket: () => /event: call\ndata: "(.*)"/.exec(text)?.[1] };
}

test("the panel has an origin of its own, which the network is not sent to", async () => {
  expect([ports.site, ports.lan]).not.toContain(ports.panel);
  const { status, headers } = await send(ports.panel, "/");
  expect([status, headers["cross-origin-opener-policy"]]).toEqual([200, "same-origin"]);
  expect(headers["content-security-policy"]).toContain("frame-ancestors 'none'");
  const fromLan = (path) => send(ports.lan, path, { secure: true, headers: { cookie } });
  expect([(await fromLan("/__cssvr/self-test")).status, (await fromLan("/__cssvr/panel")).status]).toEqual([200, 403]);
});

test("its page and sockets refuse another Host, another Origin, and no Origin", async () => {
  const rebound = { host: `other.example:${ports.panel}`, origin: `http://other.example:${ports.panel}` };
  const foreign = [rebound, { origin: originOf(ports.site) }, { origin: "null" }];
  for (const headers of foreign) expect((await send(ports.panel, "/", { headers })).status).toBe(403);
  for (const path of ["/hub", "/devices/any"])
    for (const headers of [...foreign, {}]) expect(await dial(ports.panel, path, headers)).toBe(403);
  for (const path of ["/hub", "/__cssvr/hub", "/__cssvr/answer?ticket=guess"])
    expect(await dial(ports.site, path)).toBe(403);
});

test("a device answers only its own call, once, and what it says goes no further than that panel", async () => {
  const [first, second] = [await connectDevice("first"), await connectDevice("second")];
  await connectDevice("foreign", { "sec-fetch-site": "cross-site" });
  const hub = await dial(ports.panel, "/hub");
  await expect.poll(() => hub.heard[0]?.devices.map(({ page }) => page)).toEqual(["/first", "/second"]);
  const [{ id }] = hub.heard[0].devices;
  // Knowing a device's id is not knowing its secret.
  const impostor = await connectDevice(id);
  const panel = await dial(ports.panel, `/devices/${id}`);
  await expect.poll(first.ticket).toBeDefined();

  const path = `/__cssvr/answer?ticket=${first.ticket()}`;
  expect(await dial(ports.site, path, { origin: "http://localhost:1" })).toBe(403);
  const device = await dial(ports.site, path);
  expect(await dial(ports.site, path)).toBe(403);
  const save = { base: "a {}", sheet: { css: "b {}", draft: "b {}", isOn: true } };
  device.send(JSON.stringify(save));
  await expect.poll(() => panel.heard).toEqual([save]);
  expect([readFileSync(files.path("my.css"), "utf8"), second.ticket(), impostor.ticket()]).toEqual([
    "a {}",
    undefined,
    undefined,
  ]);
  device.send("Not JSON");
  await once(panel, "close");

  hub.send(JSON.stringify(save));
  await expect.poll(() => readFileSync(files.path("my.css"), "utf8")).toBe("b {}");
  hub.send(JSON.stringify({ ...save, sheet: 1 }));
  await once(hub, "close");
});
