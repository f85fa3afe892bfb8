import { installPageHook } from "../hook/page-hook.ts";
import type { Host } from "../host.ts";
import { loadStoredSettings, saveStoredSettings } from "./stored-settings.ts";

/** The host of an engine that the page itself has loaded. It has no privileges. */
export function createPageHost(load: Host["load"]): Host {
  const closedRoots = new WeakMap<Element, ShadowRoot>();
  return {
    load,
    shadowRootOf: (element) => element.shadowRoot ?? closedRoots.get(element) ?? null,
    hookPage: async () => installPageHook((root) => closedRoots.set(root.host, root)),
    loadSettings: async () => loadStoredSettings(),
    saveSettings: async (changes) => saveStoredSettings(changes),
  };
}
