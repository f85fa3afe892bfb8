import type { Snapshot } from "../../extension/protocol/panel/requests.ts";
import type { InspectedTab } from "./inspected-tab.ts";

export interface ViewProps {
  tab: InspectedTab;
  snapshot: Snapshot;
  /** A view that is out of sight keeps its state, but asks the tab for nothing. */
  isActive: boolean;
}
