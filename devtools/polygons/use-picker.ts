import { useLayoutEffect, useState } from "preact/hooks";
import { listen } from "../../engine/core/index.ts";
import type { LeafAddress } from "../../engine/inspector/protocol/index.ts";
import type { InspectedTab } from "../connection/inspected-tab.ts";

/** Whether the user is picking a leaf in the page, and the switch for it. Escape, or leaving the view, ends it. */
export function usePicker(
  tab: InspectedTab,
  isActive: boolean,
  onPick: (leaf: LeafAddress) => void,
): [boolean, () => void] {
  const [isPicking, setPicking] = useState(false);
  const cancel = (): void => void tab.ask("cancelPick", null);
  useLayoutEffect(() => {
    if (!isPicking) return;
    if (!isActive) return cancel();
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== "Escape") return;
      // The developer tools would open their console drawer.
      event.stopPropagation();
      event.preventDefault();
      cancel();
    };
    return listen(window, "keydown", onKey, { capture: true });
  }, [isPicking, isActive]);
  const pick = async (): Promise<void> => {
    setPicking(true);
    const leaf = await tab.ask("pick", null);
    setPicking(false);
    if (leaf) onPick(leaf);
  };
  return [isPicking, isPicking ? cancel : pick];
}
