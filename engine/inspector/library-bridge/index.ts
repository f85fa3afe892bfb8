// The library's lazy chunk for panels. It runs in the page's world, and has no more rights than the page.
import { listen } from "../../core/undo.ts";
import { Bridge } from "../bridge/bridge.ts";
import type { BridgeHost } from "../bridge/host.ts";
import type { Greeting } from "../channel/channel.ts";
import { pageChannel } from "../channel/page-channel.ts";
import { PageSheet } from "./page-sheet.ts";

/** Gives the function that takes a call, by its channel's name. */
export function createCallTaker(library: Pick<BridgeHost, "engine" | "start" | "configure">): (name: string) => void {
  const sheet = new PageSheet(library.engine);
  const bridge = new Bridge({ ...library, loadSheet: () => sheet.load(), saveSheet: (edited) => sheet.save(edited) });
  return (name) => {
    const channel = pageChannel(name, "library");
    // Another engine of this page has entered VR. The panel calls again, and reaches that one.
    channel.cleanup.add(listen(document, "cssvr:start", () => library.engine.isOn || channel.close()));
    bridge.serve(channel);
    channel.send("library" satisfies Greeting);
  };
}
