import type { Snapshot } from "../../engine/inspector/protocol/index.ts";
import type { InspectedTab } from "./inspected-tab.ts";

export interface ViewProps {
  tab: InspectedTab;
  snapshot: Snapshot;
  /** A view that is out of sight keeps its state, but asks the tab for nothing. */
  isActive: boolean;
}
