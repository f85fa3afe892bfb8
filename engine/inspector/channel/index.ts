// The connection between a panel and a bridge, and its two forms that need no extension.

export { Channel, type Greeting, joinChannels, MAX_MESSAGE_LENGTH, type Peer } from "./channel.ts";
export { LIBRARY_READY, SERVED_SHEET } from "./library-calls.ts";
export { callLibrary, hasLibrary } from "./page-channel.ts";
export { socketChannel } from "./socket-channel.ts";
