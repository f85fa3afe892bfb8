import { Cleanup, type Undo } from "../../engine/core/index.ts";
import { SETUP_PATH } from "../client/protocol.ts";
import type { Target } from "../target.ts";
import { readTextFile } from "../text-file.ts";
import { admitLoopback, admitUnder } from "./access.ts";
import { folderSite } from "./files/folder-site.ts";
import { lanAddresses, listenOnLan, terminalQr } from "./lan.ts";
import { listenFor } from "./listener.ts";
import { OwnRoutes } from "./own-routes.ts";
import { policyContext, preparePage } from "./prepare-page.ts";
import { ownNameFor } from "./proxy/own-name.ts";
import { proxySite } from "./proxy/proxy-site.ts";
import { Upstream } from "./proxy/upstream.ts";
import { siteIdOf } from "./service-worker.ts";
import type { Site } from "./site.ts";
import { watchSheet } from "./watch-sheet.ts";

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

async function openLoopback(site: Site, target: Target, options: ServeOptions, cleanup: Cleanup): Promise<string[]> {
  const name = "url" in target ? ownNameFor(target.url) : undefined;
  const { port, close } = await listenFor(site, { port: options.port, admit: name ? admitUnder(name) : admitLoopback });
  cleanup.add(close);
  const origin = `http://${name ?? "localhost"}:${port}`;
  return [
    `  This machine   ${origin}${firstPath(target)}`,
    `  Viewer set-up  ${origin}${SETUP_PATH}`,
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
  const { css, print } = options;
  const cleanup = new Cleanup();
  try {
    const notes: string[] = [];
    const state = { css: css ? readTextFile(css) : null, upstream: "url" in target ? target.url.origin : null };
    const siteId = siteIdOf("url" in target ? target.url.origin : target.folder);
    const site = new OwnRoutes(await openSite(target, cleanup, notes), siteId, state, print);
    if (css) {
      const reload = (text: string): void => {
        site.setCss(text);
        print(`Reloaded ${css}`);
      };
      cleanup.add(watchSheet(css, reload));
    }
    const lines = [
      "url" in target ? `Proxying ${target.url.origin}` : `Serving ${target.folder}`,
      "",
      ...(await openLoopback(site, target, options, cleanup)),
      ...(options.lan ? await openLan(site, target, options, cleanup) : ["  Phone by Wi-Fi add --lan", ""]),
    ];
    print([...lines, ...notes, "Ctrl+C stops."].join("\n"));
    return cleanup.run;
  } catch (error) {
    cleanup.run();
    throw error;
  }
}
