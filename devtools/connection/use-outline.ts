import { useEffect } from "preact/hooks";
import type { Target } from "../../engine/inspector/protocol/index.ts";
import type { InspectedTab } from "./inspected-tab.ts";
import { useWatched } from "./watched.ts";

/** Keeps `target` outlined in the page, through a lost link too. */
export function useOutline(tab: InspectedTab, target: Target | null): void {
  const status = useWatched(tab.link.status);
  useEffect(() => {
    if (!target) return;
    void tab.outline(target);
    return () => void tab.outline(null);
  }, [tab, status, JSON.stringify(target)]);
}
