/** A panel is not told when another takes its place, so the page that registered it passes these on to its window. */
export const PANEL_SHOWN = "cssvr:panel-shown";
export const PANEL_HIDDEN = "cssvr:panel-hidden";
