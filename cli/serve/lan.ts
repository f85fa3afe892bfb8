import { networkInterfaces } from "node:os";
import { renderUnicodeCompact } from "uqr";
import { TokenGate } from "./access.ts";
import { certificateFor } from "./certificate.ts";
import { type Listener, listenFor } from "./listener.ts";
import type { Site } from "./site.ts";

const VIRTUAL_INTERFACE = /^(docker|br-|veth|virbr|vmnet|vboxnet|vEthernet|utun|tun|tap|tailscale|wg|zt)/i;

/** This machine's IPv4 addresses, those that a phone on the same Wi-Fi is likeliest to reach first. */
export function lanAddresses(interfaces = networkInterfaces()): string[] {
  return Object.entries(interfaces)
    .sort(([a], [b]) => Number(VIRTUAL_INTERFACE.test(a)) - Number(VIRTUAL_INTERFACE.test(b)))
    .flatMap(([, entries]) => entries ?? [])
    .filter(({ family, internal, address }) => family === "IPv4" && !internal && !address.startsWith("169.254."))
    .map(({ address }) => address);
}

export interface LanListener extends Listener {
  /** The address to give a phone, token included. */
  invite(path: string): string;
}

/** Listens on one address only, with HTTPS, which sensors need, and for holders of the token alone. */
export async function listenOnLan(site: Site, address: string, port: number): Promise<LanListener> {
  const gate = new TokenGate([address]);
  const certificate = await certificateFor([address]);
  const listener = await listenFor(site, { port, address, certificate, admit: gate.admit });
  return { ...listener, invite: (path) => gate.invite(`https://${address}:${listener.port}${path}`) };
}

/** On a terminal the colours are fixed, because many scanners cannot read an inverted code. */
export function terminalQr(text: string, color: boolean): string {
  const lines = renderUnicodeCompact(text, { border: 2 }).split("\n");
  return lines.map((line) => (color ? `  \x1b[97;40m${line}\x1b[0m` : `  ${line}`)).join("\n");
}
