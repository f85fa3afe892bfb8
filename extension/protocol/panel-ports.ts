/** Panel to background. The tab's id follows. */
export const PANEL_PORT = "panel:";
/** Background to tab. */
export const BRIDGE_PORT = "bridge";
