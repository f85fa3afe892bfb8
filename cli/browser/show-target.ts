import type { Page } from "playwright-core";
import type { Cleanup } from "../../engine/core/index.ts";
import { messageOf } from "../../engine/core/index.ts";
import { folderSite } from "../serve/files/folder-site.ts";
import { listenFor } from "../serve/listener.ts";
import type { Target } from "../target.ts";

/** Files go over loopback, because a `file:` page cannot read its own sheets or models. */
export async function addressOf(target: Target, cleanup: Cleanup): Promise<string> {
  if ("url" in target) return target.url.href;
  const { port, close } = await listenFor(folderSite(target.folder), { port: 0 });
  cleanup.add(close);
  return `http://127.0.0.1:${port}${target.path}`;
}

/** Gives the HTTP status. A page whose last image never arrives still counts as loaded. */
export async function loadPage(page: Page, address: string): Promise<number> {
  const response = await page.goto(address, { waitUntil: "domcontentloaded" }).catch((error: unknown) => {
    const message = messageOf(error).replace(/^page\.goto: /, "");
    throw new Error(`Cannot load ${address}: ${/net::\w+/.exec(message)?.[0] ?? message}`);
  });
  await page.waitForLoadState("load", { timeout: 15_000 }).catch(() => {});
  return response?.status() ?? 200;
}
