import type { Host } from "../runtime/host.ts";
import { loadStoredSettings, rememberHint, saveStoredSettings } from "../runtime/stored-settings.ts";
import { installPageHook } from "../vr/mirror/hook/page-hook.ts";

/** The host of an engine that the page itself has loaded. It has no privileges. */
export function createPageHost(load: Host["load"]): Host {
  const closedRoots = new WeakMap<Element, ShadowRoot>();
  return {
    load,
    shadowRootOf: (element) => element.shadowRoot ?? closedRoots.get(element) ?? null,
    hookPage: async () => installPageHook((root) => closedRoots.set(root.host, root)),
    rememberHint,
    loadSettings: async () => loadStoredSettings(),
    saveSettings: async (changes) => saveStoredSettings(changes),
  };
}
