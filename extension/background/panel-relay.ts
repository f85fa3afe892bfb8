import browser, { type Runtime } from "webextension-polyfill";
import { BRIDGE_PORT, type Greeting, PANEL_PORT } from "../protocol/panel/ports.ts";
import { ensureEngine, injectBridge } from "./inject.ts";

/** A content script has the extension's id too, but its page's address. It may not reach into any tab. */
function isPanel(sender: Runtime.MessageSender | undefined): boolean {
  return sender?.id === browser.runtime.id && sender.url?.startsWith(browser.runtime.getURL("devtools/")) === true;
}

function forward(from: Runtime.Port, to: Runtime.Port): void {
  from.onMessage.addListener((message) => to.postMessage(message));
  from.onDisconnect.addListener(() => {
    // Reading the error keeps the browser from logging an ordinary navigation as one.
    void browser.runtime.lastError;
    to.disconnect();
  });
}

async function relay(panel: Runtime.Port, tabId: number): Promise<void> {
  let isOpen = true;
  panel.onDisconnect.addListener(() => {
    isOpen = false;
  });
  const greeting = await ensureEngine(tabId)
    .then(() => injectBridge(tabId))
    .then(
      (): Greeting => "connected",
      (): Greeting => "no-access",
    );
  if (!isOpen) return;
  panel.postMessage(greeting);
  if (greeting !== "connected") return;
  const bridge = browser.tabs.connect(tabId, { name: BRIDGE_PORT, frameId: 0 });
  forward(panel, bridge);
  forward(bridge, panel);
}

/** Joins each panel to its tab. Nothing is kept: when either end goes, so does the other, and the panel calls again. */
export function relayPanels(): void {
  browser.runtime.onConnect.addListener((port) => {
    if (!port.name.startsWith(PANEL_PORT)) return;
    if (isPanel(port.sender)) void relay(port, Number(port.name.slice(PANEL_PORT.length)));
    else port.disconnect();
  });
}
