import browser from "webextension-polyfill";
import { absoluteUrl, leadingStatements } from "../../engine/vr/mirror/index.ts";
import { accessTo } from "../storage/access.ts";
import { fetchSheetGuarded } from "./guarded-fetch.ts";

/** Runs in the tab, so it may use nothing from this module. Lists the sheets that it links or imports. */
function listSheetUrls(): string[] {
  const urls: string[] = [];
  const addSheet = (sheet: CSSStyleSheet | null): void => {
    if (sheet?.href) urls.push(sheet.href);
    try {
      for (const rule of sheet?.cssRules ?? []) if ("styleSheet" in rule) addSheet((rule as CSSImportRule).styleSheet);
    } catch {
      // Another origin's sheet hides its rules.
    }
  };
  const addRoot = (root: Document | ShadowRoot): void => {
    for (const sheet of root.styleSheets) addSheet(sheet);
    for (const element of root.querySelectorAll("*")) {
      const inner = element.shadowRoot ?? (element as Partial<HTMLIFrameElement>).contentDocument;
      if (inner) addRoot(inner);
    }
  };
  addRoot(document);
  return urls;
}

/** Per tab and frame, what the sheets fetched for it import: the tab cannot see those rules. */
const importsByTab = new Map<number, Map<number, { pageUrl: string; urls: Set<string> }>>();

export function forgetSheetsOf(tabId: number): void {
  importsByTab.delete(tabId);
}

export async function fetchSheetFor(
  { tabId, frameId, url: pageUrl }: { tabId: number; frameId: number; url: string },
  sheetUrl: string,
): Promise<{ url: string; text: string }> {
  const byFrame = importsByTab.get(tabId) ?? new Map<number, { pageUrl: string; urls: Set<string> }>();
  const known = byFrame.get(frameId);
  const imports = known?.pageUrl === pageUrl ? known : { pageUrl, urls: new Set<string>() };
  importsByTab.set(tabId, byFrame.set(frameId, imports));
  const sheet = await fetchSheetGuarded({
    pageUrl,
    sheetUrl,
    fetch,
    hasAccess: (url) => browser.permissions.contains(accessTo(url.href)),
    async isLinked(url) {
      if (imports.urls.has(url)) return true;
      const target = { tabId, frameIds: [frameId] };
      const [{ result }] = await browser.scripting.executeScript({ target, func: listSheetUrls });
      return Array.isArray(result) && result.includes(url);
    },
  });
  for (const statement of leadingStatements(sheet.text)) {
    if (typeof statement !== "string") imports.urls.add(absoluteUrl(statement.url, sheet.url));
  }
  return sheet;
}
