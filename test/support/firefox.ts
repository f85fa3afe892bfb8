import { EventEmitter, once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { join } from "node:path";
import puppeteer, { type Browser } from "puppeteer-core";
import { findFirefox } from "../../cli/browser/find-browser.ts";
import { PHONE } from "./browser.ts";
import { scratchFolder } from "./scratch.ts";
import { ROOT, startServer } from "./server.ts";

export const hasFirefox = findFirefox() !== undefined;

/** Firefox 140 lets no test script its own window, and 153 does. */
const SCRIPTS_OWN_WINDOW_SINCE = 153;

/** Runs first in the background page, and does what the test's server tells it. */
function obey(origin) {
  const { action, tabs } = browser;
  const listeners = [];
  action.onClicked.addListener = (listener) => listeners.push(listener);
  (async () => {
    for (let title = ""; ; ) {
      const command = await (await fetch(`${origin}/next?${encodeURIComponent(title)}`)).text();
      const [tab] = await tabs.query({ active: true, lastFocusedWindow: true });
      if (command === "click") for (const listener of listeners) listener(tab);
      title = await action.getTitle({ tabId: tab.id });
    }
  })();
}

/** For an older Firefox: a copy with host access, in place of `activeTab`, whose button is pressed from within. */
async function installWithRemoteButton(browser: Browser, extension: string) {
  const server = await startServer();
  const polls = new EventEmitter();
  let waiting: Promise<[ServerResponse, string]> = once(polls, "poll");
  server.route("/next", (request, response) => polls.emit("poll", response, decodeURIComponent(request.url.slice(6))));
  const send = async (command: string) => {
    const [response] = await waiting;
    waiting = once(polls, "poll");
    response.end(command);
    return (await waiting)[1];
  };
  const folder = scratchFolder({ "obey.js": `(${obey})("${server.origin}")` });
  cpSync(extension, folder.path(), { recursive: true });
  const { optional_host_permissions, ...manifest } = JSON.parse(readFileSync(folder.path("manifest.json"), "utf8"));
  manifest.background.scripts.unshift("obey.js");
  folder.write("manifest.json", JSON.stringify({ ...manifest, host_permissions: optional_host_permissions }));
  const id = await browser.installExtension(folder.path());
  browser.once("disconnected", () => server.close().then(folder.remove));
  return {
    uninstall: () => browser.uninstallExtension(id),
    clickToolbar: () => send("click"),
    actionTitle: () => send(""),
  };
}

/** Headless Firefox with the shipped extension. It resolves no names, so it can reach loopback addresses only. */
export async function launchFirefox({ extension = join(ROOT, "dist/firefox"), prefs = {}, env = {} } = {}) {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findFirefox(),
    defaultViewport: PHONE,
    env: { ...process.env, ...env },
    timeout: 120_000,
    // Lets the test press the toolbar button, which is part of the browser's own window.
    args: ["--remote-allow-system-access"],
    extraPrefsFirefox: {
      "network.dns.disabled": true,
      "network.captive-portal-service.enabled": false,
      "network.connectivity-service.enabled": false,
      "services.settings.server": "data:,#remote-settings-dummy/v1",
      "media.autoplay.default": 0,
      ...prefs,
    },
  });
  const version = Number(/\d+/.exec(await browser.version()));
  if (version < SCRIPTS_OWN_WINDOW_SINCE) return { browser, ...(await installWithRemoteButton(browser, extension)) };
  const id = await browser.installExtension(extension);

  async function inBrowserWindow(expression: string) {
    const { result: tree } = await browser.connection.send("browsingContext.getTree", { "moz:scope": "chrome" });
    const target = { context: tree.contexts[0].context };
    const { result } = await browser.connection.send("script.evaluate", { expression, target, awaitPromise: true });
    if (result.type !== "success") throw new Error(result.exceptionDetails.text);
    return result.result.value;
  }
  const action = `ChromeUtils.importESModule("resource://gre/modules/ExtensionParent.sys.mjs").ExtensionParent.apiManager.global
    .browserActionFor(WebExtensionPolicy.getByID(${JSON.stringify(id)}).extension)`;

  return {
    browser,
    inBrowserWindow,
    uninstall: () => browser.uninstallExtension(id),
    clickToolbar: () => inBrowserWindow(`void ${action}.triggerAction(window)`),
    actionTitle: () => inBrowserWindow(`${action}.action.getContextData(gBrowser.selectedTab).title`),
  };
}
