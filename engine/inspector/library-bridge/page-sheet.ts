import type { Engine } from "../../runtime/engine.ts";
import { cssInForce, EMPTY_SHEET, type SiteSheet, siteSheet } from "../site-sheet/index.ts";

const KEY = "cssvr:sheet";
const VERSION = 1;
/** What stands before this in the `css` option is the author's. */
const DIVIDER = "\n/* From the CSS VR panel */\n";

function parse(text: string | null): SiteSheet | null {
  try {
    const stored: { version?: unknown } = JSON.parse(text ?? "");
    return stored.version === VERSION ? siteSheet(stored, "sheet") : null;
  } catch {
    return null;
  }
}

/**
 * The panel's sheet for a library. The page could read it in the eyes, so it is the page's to keep, and never the
 * extension's. It applies from when a panel asks for it, and so never surprises an author whose tools are closed.
 */
export class PageSheet {
  #engine: Engine;
  #css: string | null = null;

  constructor(engine: Engine) {
    this.#engine = engine;
    engine.toggled.on(() => void this.#apply());
  }

  async load(): Promise<SiteSheet> {
    let sheet = EMPTY_SHEET;
    try {
      sheet = parse(localStorage.getItem(KEY)) ?? sheet;
    } catch {
      // Storage that is forbidden holds no sheet. Saving reports it.
    }
    this.#css = cssInForce(sheet);
    await this.#apply();
    return sheet;
  }

  /** A record that cannot be read may be from a later release, so it is set aside, not overwritten. */
  async save(sheet: SiteSheet): Promise<void> {
    this.#css = cssInForce(sheet);
    await this.#apply();
    const stored = localStorage.getItem(KEY);
    if (stored !== null && !parse(stored)) localStorage.setItem(`${KEY}:unreadable`, stored);
    if (sheet.draft === "" && sheet.css === "") localStorage.removeItem(KEY);
    else localStorage.setItem(KEY, JSON.stringify({ version: VERSION, ...sheet }));
  }

  async #apply(): Promise<void> {
    const before = this.#engine.session?.config.css;
    if (before === undefined || this.#css === null) return;
    const css = before.split(DIVIDER)[0] + (this.#css && DIVIDER + this.#css);
    if (css !== before) await this.#engine.configure({ css });
  }
}
