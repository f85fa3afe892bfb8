import { Cleanup, type Undo } from "../../engine/core/index.ts";
import { PANEL_PATH, SELF_TEST_PATH, SETUP_PATH, type ServerState } from "../client/protocol.ts";
import type { Target } from "../target.ts";
import { admitLoopback, admitUnder } from "./access.ts";
import { Devices } from "./devices.ts";
import { folderSite } from "./files/folder-site.ts";
import { lanAddresses, listenOnLan, terminalQr } from "./lan.ts";
import { listenFor } from "./listener.ts";
import { withOwnRoutes } from "./own-routes.ts";
import { listenForPanels } from "./panel-server.ts";
import { policyContext, preparePage } from "./prepare-page.ts";
import { ownNameFor } from "./proxy/own-name.ts";
import { proxySite } from "./proxy/proxy-site.ts";
import { Upstream } from "./proxy/upstream.ts";
import { ServedSheet } from "./served-sheet.ts";
import { siteIdOf } from "./service-worker.ts";
import type { Site } from "./site.ts";

export interface ServeOptions {
  /** 0 takes any free port. HTTPS goes on the next one. */
  port: number;
  /** `true` picks the address. */
  lan?: boolean | string;
  /** Path of a sheet. */
  css?: string;
  print(line: string): void;
}

function firstPath(target: Target): string {
  return "url" in target ? target.url.pathname + target.url.search + target.url.hash : target.path;
}

async function openSite(target: Target, cleanup: Cleanup, notes: string[]): Promise<Site> {
  if ("folder" in target) return folderSite(target.folder, (html, url) => preparePage(html, policyContext(url)));
  const upstream = new Upstream(target.url);
  cleanup.add(() => upstream.close());
  const elsewhere = await upstream.probe();
  if (elsewhere)
    notes.push(`${target.url.origin} redirects to ${elsewhere}, which is not proxied. Serve that instead.`);
  return proxySite(upstream);
}

async function addOwnRoutes(site: Site, target: Target, options: ServeOptions, cleanup: Cleanup): Promise<Site> {
  const { css, port, print } = options;
  const [sheet, devices] = [new ServedSheet(css ?? null), new Devices()];
  const upstream = "url" in target ? target.url.origin : null;
  const state = (): ServerState => ({ css: sheet.css, upstream });
  sheet.changed.on(() => devices.broadcast(state()));
  sheet.reloaded.on(() => print(`Reloaded ${css}`));
  const panels = await listenForPanels(devices, sheet, port);
  cleanup.add(panels.close, sheet.watch());
  const siteId = siteIdOf("url" in target ? target.url.origin : target.folder);
  return withOwnRoutes(site, { siteId, devices, panelPort: panels.port, state, print });
}

async function openLoopback(site: Site, target: Target, options: ServeOptions, cleanup: Cleanup): Promise<string[]> {
  const name = "url" in target ? ownNameFor(target.url) : undefined;
  const { port, close } = await listenFor(site, { port: options.port, admit: name ? admitUnder(name) : admitLoopback });
  cleanup.add(close);
  const origin = `http://${name ?? "localhost"}:${port}`;
  return [
    `  This machine   ${origin}${firstPath(target)}`,
    `  Viewer set-up  ${origin}${SETUP_PATH}`,
    `  Self-test      ${origin}${SELF_TEST_PATH}`,
    `  Panel          ${origin}${PANEL_PATH}`,
    `  Phone by USB   adb reverse tcp:${port} tcp:${port}   (then open the same address there)`,
  ];
}

async function openLan(site: Site, target: Target, { lan, port }: ServeOptions, cleanup: Cleanup): Promise<string[]> {
  const [address, ...others] = typeof lan === "string" ? [lan] : lanAddresses();
  if (!address) throw new Error("This machine is on no network; join the phone's Wi-Fi, or use adb reverse.");
  const listener = await listenOnLan(site, address, port && port + 1);
  cleanup.add(listener.close);
  const invitation = listener.invite(firstPath(target));
  return [
    `  Phone by Wi-Fi ${invitation}`,
    "",
    terminalQr(invitation, process.stdout.isTTY),
    "",
    "The phone warns once about the certificate, which was made on this machine: choose Advanced, then proceed.",
    ...(others.length > 0 ? [`If the phone cannot connect, try --host with ${others.join(" or ")}.`] : []),
  ];
}

/** Starts serving and prints where. If any step fails, nothing is left running. */
export async function startServing(target: Target, options: ServeOptions): Promise<Undo> {
  const cleanup = new Cleanup();
  try {
    const notes: string[] = [];
    const site = await addOwnRoutes(await openSite(target, cleanup, notes), target, options, cleanup);
    const lines = [
      "url" in target ? `Proxying ${target.url.origin}` : `Serving ${target.folder}`,
      "",
      ...(await openLoopback(site, target, options, cleanup)),
      ...(options.lan ? await openLan(site, target, options, cleanup) : ["  Phone by Wi-Fi add --lan", ""]),
    ];
    options.print([...lines, ...notes, "Ctrl+C stops."].join("\n"));
    return cleanup.run;
  } catch (error) {
    cleanup.run();
    throw error;
  }
}
