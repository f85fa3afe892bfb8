// All that the panel asks of the developer tools around it. It also runs in a tab of its own, as `panel.html?tab=ID`.
import browser from "webextension-polyfill";
import type { Peer } from "../../engine/inspector/channel/index.ts";
import { STEP_INSIDE } from "../../engine/inspector/protocol/index.ts";
import { sendToBackground } from "../../extension/protocol/message.ts";
import { OPEN_OPTIONS } from "../../extension/protocol/navigation.ts";
import { accessTo } from "../../extension/storage/access.ts";
import { followSystemTheme, setTheme } from "../shell/theme.ts";

interface ChromiumTools {
  panels: { setThemeChangeHandler?(handler: (name: string) => void): void };
  inspectedWindow: { eval(code: string, options: object): void };
}
declare const chrome: { devtools: ChromiumTools };

const tools: typeof browser.devtools | undefined = browser.devtools;
const isFirefox = location.protocol === "moz-extension:";

export const canReveal = tools !== undefined;

export function inspectedTabId(): number {
  return tools?.inspectedWindow.tabId ?? Number(new URLSearchParams(location.search).get("tab"));
}

export function followTheme(): void {
  const applyNamed = (name: string): void => setTheme(name === "dark");
  if (tools) {
    applyNamed(tools.panels.themeName);
    if (isFirefox) tools.panels.onThemeChanged.addListener(applyNamed);
    else chrome.devtools.panels.setThemeChangeHandler?.(applyNamed);
  } else followSystemTheme();
}

/** Selects an element in the Elements panel. The code that runs holds numbers, and never text from the page. */
export function revealElement(path: number[], peer: Peer): void {
  const step = `(node, at) => at === ${STEP_INSIDE} ? node.shadowRoot ?? node.contentDocument ?? node : node.childNodes[at]`;
  if (isFirefox) void tools?.inspectedWindow.eval(`inspect([${path.map(Number)}].reduce(${step}, document))`);
  else
    chrome.devtools.inspectedWindow.eval("inspect(cssvrRevealed.deref())", {
      useContentScriptContext: peer === "extension",
    });
}

/** The tab's address, which the developer tools know even where the extension has no access. */
export async function inspectedUrl(): Promise<URL | null> {
  const answer: unknown = await tools?.inspectedWindow.eval("location.href").catch(() => null);
  const href: unknown = Array.isArray(answer) ? answer[0] : answer;
  return typeof href === "string" ? URL.parse(href) : null;
}

/** Firefox gives a panel no way to ask for a permission. */
export const canRequestAccess = !isFirefox;

/** Asks for lasting access to one site. With no site, it opens the options page, which can ask for all. */
export async function requestAccess(site: URL | null): Promise<void> {
  if (site) await browser.permissions.request(accessTo(site.href));
  else await sendToBackground(OPEN_OPTIONS, null);
}
