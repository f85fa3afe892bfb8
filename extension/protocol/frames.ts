import { string } from "../../engine/core/schema/index.ts";
import type { Line } from "../../engine/vr/frames/link/index.ts";
import { browser } from "./browser.ts";
import { toBackground } from "./message.ts";
import { portChannel } from "./port-channel.ts";

/** To the background, with a key and then a number: of copies for an owner, and of its eye for a copy. */
export const OWNER_PORT = "frame-owner";
export const COPY_PORT = "frame-copy";
/** Background to frame. */
export const SOURCE_PORT = "frame-source";
/** The one page of the extension that a tab may hold. */
export const COPY_PAGE = "extension/frame-copy/frame-copy.html";

/** From the frame that has heard this word from its parent. */
export const HEARD_KNOCK = toBackground<string>("heard-knock", string);

export function openLine(port: typeof OWNER_PORT | typeof COPY_PORT, key: string, count: number): Line {
  return portChannel(browser.runtime.connect({ name: `${port} ${key} ${count}` }));
}
