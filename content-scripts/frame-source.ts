// Injected into a frame that is to be mirrored. It does nothing until the background calls, nor after it has hung up.
import { listen } from "../engine/core/index.ts";
import { dispatch, type Line, SETUP } from "../engine/vr/frames/link/index.ts";
import { serveFrame } from "../engine/vr/frames/source/index.ts";
import { browser } from "../extension/protocol/browser.ts";
import { OWNER_PORT, openLine, SOURCE_PORT } from "../extension/protocol/frames.ts";
import { portChannel } from "../extension/protocol/port-channel.ts";
import { documentAccess } from "./document-access.ts";
import { createHookInstaller } from "./hook-installer.ts";

const hookPage = createHookInstaller();

/** The doctype, which settles the copies' mode, comes before the body. */
function parsed({ cleanup }: Line): Promise<unknown> {
  return new Promise((resolve) => {
    if (document.readyState !== "loading" || document.body) resolve(null);
    else cleanup.add(listen(document, "DOMContentLoaded", resolve));
  });
}

async function serve(line: Line, copies: number): Promise<void> {
  await Promise.all([hookPage().then((unhook) => line.cleanup.add(unhook)), parsed(line)]);
  if (line.cleanup.done) return;
  line.cleanup.add(serveFrame({ ...documentAccess, connect: (key) => openLine(OWNER_PORT, key, copies) }, line));
}

const world = globalThis as { cssvrIsSourceAlive?: () => boolean };
// A frame gets this script again each time that it comes near the panel.
if (!Object.hasOwn(world, "cssvrIsSourceAlive") || !world.cssvrIsSourceAlive?.()) {
  world.cssvrIsSourceAlive = () => Boolean(browser.runtime?.id);
  browser.runtime.onConnect.addListener((port) => {
    if (port.name !== SOURCE_PORT || port.sender?.id !== browser.runtime.id) return;
    const line = portChannel(port);
    const start = (copies: number): void => void serve(line, copies).catch(line.close);
    line.cleanup.add(
      line.received.on((message) => dispatch(SETUP, { start }, message)),
      // A page that goes into the back/forward cache is not told that its port has closed.
      listen(window, "pagehide", ({ isTrusted }) => isTrusted && line.close()),
    );
  });
}
