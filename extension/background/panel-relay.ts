import browser, { type Runtime } from "webextension-polyfill";
import { type Channel, type Greeting, joinChannels } from "../../engine/inspector/channel/index.ts";
import { BRIDGE_PORT, PANEL_PORT } from "../protocol/panel-ports.ts";
import { portChannel } from "../protocol/port-channel.ts";
import { ensureEngine, injectBridge } from "./inject.ts";

/** A content script has the extension's id too, but its page's address. It may not reach into any tab. */
function isPanel(sender: Runtime.MessageSender | undefined): boolean {
  return sender?.id === browser.runtime.id && sender.url?.startsWith(browser.runtime.getURL("devtools/")) === true;
}

async function relay(panel: Channel, tabId: number): Promise<void> {
  const hasAccess = await ensureEngine(tabId)
    .then(() => injectBridge(tabId))
    .then(
      () => true,
      () => false,
    );
  if (panel.cleanup.done) return;
  if (!hasAccess) return panel.send("no-access" satisfies Greeting);
  joinChannels(panel, portChannel(browser.tabs.connect(tabId, { name: BRIDGE_PORT, frameId: 0 })));
}

/** Joins each panel to its tab. Nothing is kept: when either end goes, so does the other, and the panel calls again. */
export function relayPanels(): void {
  browser.runtime.onConnect.addListener((port) => {
    if (!port.name.startsWith(PANEL_PORT)) return;
    if (isPanel(port.sender)) void relay(portChannel(port), Number(port.name.slice(PANEL_PORT.length)));
    else port.disconnect();
  });
}
