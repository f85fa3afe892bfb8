/** Everything that the server adds to a site lives under this path. */
export const OWN_PATH = "/__cssvr/";
export const EVENTS_PATH = `${OWN_PATH}events`;
export const REPORT_PATH = `${OWN_PATH}report`;
export const SETUP_PATH = `${OWN_PATH}setup`;
export const SELF_TEST_PATH = `${OWN_PATH}self-test`;
export const PANEL_PATH = `${OWN_PATH}panel`;
/** The socket that a page opens, with the ticket of a call, for a panel. */
export const ANSWER_PATH = `${OWN_PATH}answer`;
export const HEARTBEAT_MS = 5000;
/** Marks a `<meta charset>` that the server has added. */
export const ADDED_CHARSET = "data-cssvr";

/** Server to page: sent on connecting, and again whenever the sheet is saved. */
export interface ServerState {
  css: string | null;
  /** The origin being proxied. */
  upstream: string | null;
}

/** The events on the stream, with their data. `call` brings a ticket. */
export interface ServerEvents {
  message: ServerState;
  call: string;
  heartbeat: null;
}

export interface FrameCosts {
  fps: number;
  /** The 95th percentile of the time between frames. */
  slowFrameMs: number;
  /** The engine's mean script time in a frame. */
  engineMs: number;
  elements: number;
  leaves: number;
}

/** Page to server, for the terminal. */
export type PageReport = { costs: FrameCosts } | { problem: string };
