import { adoptedSheets } from "../../core/dom/sheets.ts";
import type { Layout } from "../environment/environment.ts";
import type { Config } from "../environment/options.ts";
import { mentionsCssvr } from "../mirror/styles/rewrite-media.ts";

type MaybeGroup = Partial<Pick<CSSImportRule, "media" | "styleSheet"> & Pick<CSSGroupingRule, "cssRules">>;

function usesCssvr(item: MaybeGroup): boolean {
  if (item.media && mentionsCssvr(item.media.mediaText)) return true;
  if (item.styleSheet) return usesCssvr(item.styleSheet);
  try {
    const rules = item.cssRules;
    for (let index = 0; index < (rules?.length ?? 0); index++) if (usesCssvr(rules?.[index] as MaybeGroup)) return true;
  } catch {
    // A cross-origin sheet is looked at once it has been fetched.
  }
  return false;
}

function pageUsesCssvr(): boolean {
  // A link for another medium does not block the page, so its sheet may not be there yet.
  const owners = [...document.querySelectorAll("link[media], style[media]")];
  return (
    owners.some((owner) => mentionsCssvr(owner.getAttribute("media") ?? "")) ||
    [...document.styleSheets, ...adoptedSheets(document)].some(usesCssvr)
  );
}

/** The layout that the options or the user's sheet ask for, if any. */
export function requestedLayout(config: Config): Layout | undefined {
  if (config.layout !== "auto") return config.layout;
  const fromSheet = /--cssvr-layout\s*:\s*(panel|scene)\b/.exec(config.css.replace(/\/\*[\s\S]*?(\*\/|$)/g, ""));
  return (fromSheet?.[1] as Layout | undefined) ?? (config.root ? "scene" : undefined);
}

export function chooseLayout(config: Config, cssvrSeen: boolean): Layout {
  return requestedLayout(config) ?? (cssvrSeen || pageUsesCssvr() ? "scene" : "panel");
}

export function findSceneRoot({ root }: Config): Element {
  const element = typeof root === "string" ? document.querySelector(root || "body") : (root ?? document.body);
  if (element?.isConnected) return element;
  throw new Error(`The scene's root${typeof root === "string" ? ` "${root}"` : ""} is not in the page.`);
}
