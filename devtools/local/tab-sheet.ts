import type { Peer } from "../../engine/inspector/channel/index.ts";
import type { Snapshot } from "../../engine/inspector/protocol/index.ts";
import type { SiteSheet } from "../../engine/inspector/site-sheet/index.ts";
import type { InspectedTab } from "../connection/inspected-tab.ts";
import { latestOnly } from "../connection/latest-only.ts";
import { Watched } from "../connection/watched.ts";
import type { SheetState, SheetStore } from "../styles/sheet-store.ts";

/** A site's sheet, kept by the bridge in the tab. */
class TabSheet implements SheetStore {
  readonly state = new Watched<SheetState | null>(null);
  #tab: InspectedTab;
  #peer: Peer;
  #site: string;

  constructor(tab: InspectedTab, peer: Peer, site: string) {
    this.#tab = tab;
    this.#peer = peer;
    this.#site = site;
  }

  edit(sheet: SiteSheet): void {
    this.state.set({ name: this.#site, sheet, isSaved: false });
    void this.sync(null);
  }

  /** Saves an edit that waits, or else loads. */
  readonly sync = latestOnly(async () => {
    // The extension's sheet must never reach a page, nor a page's text the extension's storage.
    if (this.#tab.link.peer.value !== this.#peer) return;
    const before = this.state.value;
    const name = this.#site;
    const sheet =
      before && !before.isSaved
        ? (await this.#tab.ask("saveSiteSheet", { site: name, sheet: before.sheet })) === null && before.sheet
        : await this.#tab.ask("loadSiteSheet", null);
    if (sheet && this.state.value === before) this.state.set({ name, sheet, isSaved: true });
  });
}

/** Gives the store for a snapshot's site. What was typed while the page reloaded is saved when the link is back. */
export function tabSheets(tab: InspectedTab): (snapshot: Snapshot) => SheetStore {
  const stores = new Map<string, TabSheet>();
  let current: TabSheet | null = null;
  const storeOf = ({ site }: Snapshot): TabSheet => {
    const peer = tab.link.peer.value;
    const store = stores.get(`${peer} ${site}`) ?? new TabSheet(tab, peer, site);
    stores.set(`${peer} ${site}`, store);
    return store;
  };
  tab.link.status.changed.on(() => {
    current = null;
  });
  tab.arrived.on((snapshot) => {
    if (current === storeOf(snapshot)) return;
    current = storeOf(snapshot);
    void current.sync(null);
  });
  return storeOf;
}
