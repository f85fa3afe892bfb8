// A session, as its features and observers see it.

export type { Session } from "./session.ts";
