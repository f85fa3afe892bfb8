import { join } from "node:path";
import puppeteer from "puppeteer-core";
import { findFirefox } from "../../cli/browser/find-browser.ts";
import { PHONE } from "./browser.ts";
import { ROOT } from "./server.ts";

export const hasFirefox = findFirefox() !== undefined;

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
