/** Panel to background. The tab's id follows. */
export const PANEL_PORT = "panel:";
/** Background to tab. */
export const BRIDGE_PORT = "bridge";

/** The background's one message of its own, before it relays anything. */
export type Greeting = "connected" | "no-access";
