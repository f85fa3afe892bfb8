import { Socket } from "node:net";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { connectToAny } from "../../../cli/serve/proxy/connect.ts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Each address is a name for what it does, and after how many milliseconds. No socket is ever connected. */
async function race(plans: Record<string, [event: string, ms: number]>) {
  const sockets = new Map<string, Socket>();
  const open = ({ host }) => {
    const [outcome, ms] = plans[host];
    const socket = new Socket();
    const settle = () => (outcome === "connect" ? socket.emit(outcome) : socket.emit("error", { code: outcome }));
    setTimeout(() => socket.destroyed || settle(), ms);
    sockets.set(host, socket);
    return socket;
  };
  const addresses = Object.keys(plans).map((address) => ({ address, family: Number(address[1]) }));
  const start = Date.now();
  const result = connectToAny(addresses, 80, open).then(
    () => ({ left: [...sockets].flatMap(([host, { destroyed }]) => (destroyed ? [] : host)), ms: Date.now() - start }),
    ({ code }) => code,
  );
  await vi.runAllTimersAsync();
  return result;
}

it("waits for a slow address when the others are unreachable", async () => {
  const { left, ms } = await race({ v4: ["connect", 900], v6: ["ENETUNREACH", 0] });
  expect([left[0], ms]).toEqual(["v4", 900]);
});

it("does not wait for a family that never answers, and drops the losers", async () => {
  const never: [string, number] = ["ETIMEDOUT", 120_000];
  expect(await race({ v6a: never, v6b: never, v4: ["connect", 20] })).toEqual({ left: ["v4"], ms: 270 });
});

it("gives the refusal when no address accepts", async () => {
  expect(await race({ v6: ["ENETUNREACH", 0], v4: ["ECONNREFUSED", 400] })).toBe("ECONNREFUSED");
});
