// What the parties to a mirrored frame say to each other.

export { randomKey } from "./keep-linked.ts";
export { dispatch, type Line, readMessage } from "./messages.ts";
export { COMMANDS, INPUTS, REPORTS, SETUP } from "./protocol.ts";
