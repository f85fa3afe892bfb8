import { adoptedSheets, describeElement, matches, type Problem, Problems, type Undo } from "../../core/index.ts";
import type { Engine } from "../../runtime/index.ts";
import { Rewriter, Sources } from "../../vr/mirror/index.ts";
import type { SheetReport } from "../protocol/sheets.ts";
import { RuleFinder } from "./rule-finder.ts";
import { shorten } from "./shorten.ts";

const MAX_SHEETS = 300;
/** Each round fetches one more level of hidden imports. */
const MAX_FETCH_ROUNDS = 4;

/** The engine warns of these sheets itself, so here the causes are only kept. */
class Causes extends Problems {
  readonly byUrl = new Map<string, string>();

  override report({ place, cause }: Problem): void {
    this.byUrl.set(place, cause);
  }
}

/** The mesh code, and the panel itself, have the page adopt sheets that style leaves. */
function isForLeaves(sheet: CSSStyleSheet): boolean {
  return sheet.ownerNode === null && /\[data-vr-leaf/.test(sheet.cssRules[0]?.cssText ?? "");
}

function nameOf({ href, ownerNode }: CSSStyleSheet): string {
  if (href) return href.split(/[?#]/)[0].split("/").at(-1) || href;
  const owner = ownerNode?.nodeType === 1 ? `<${describeElement(ownerNode as Element)}>` : "Constructed sheet";
  const { host } = (ownerNode?.getRootNode() ?? {}) as Partial<ShadowRoot>;
  return host ? `${owner} in <${host.localName}>` : owner;
}

/** Lists the page's sheets, with what the engine's rewriter makes of their rules. It works with VR off too. */
export class SheetReporter {
  readonly stop: Undo;
  #engine: Engine;
  #causes = new Causes();
  #sources: Sources;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.#sources = new Sources(engine.host, this.#causes);
    this.stop = this.#sources.stop;
  }

  async report(): Promise<SheetReport[]> {
    let reports = this.#read();
    for (let round = 0; round < MAX_FETCH_ROUNDS && this.#sources.pending.length > 0; round++) {
      await Promise.all(this.#sources.pending);
      reports = this.#read();
    }
    return reports;
  }

  #sheets(): { live: CSSStyleSheet; ownText?: string }[] {
    const flat = (): CSSStyleSheet[] => [...document.styleSheets, ...adoptedSheets(document)];
    return this.#engine.session?.styles.list() ?? flat().map((live) => ({ live }));
  }

  #rewriter(): Rewriter {
    const root = this.#engine.session?.stage.sceneRoot;
    return new Rewriter(
      root ? (compound) => CSS.supports(`selector(${compound})`) && matches(root, compound) : undefined,
    );
  }

  #read(): SheetReport[] {
    const rewriter = this.#rewriter();
    const reports = new Map<string | number, SheetReport>();
    for (const { live, ownText } of this.#sheets()) {
      if (ownText === undefined && isForLeaves(live)) continue;
      const name = ownText === undefined ? shorten(nameOf(live)) : "Your sheet";
      // Every instance of a web component brings the same sheet.
      const isInShadow = live.ownerNode !== null && live.ownerNode.getRootNode() !== document;
      const key = isInShadow ? `${name}\n${live.href ?? live.ownerNode?.textContent}` : reports.size;
      const known = reports.get(key);
      if (known) known.copies++;
      if (known || reports.size >= MAX_SHEETS) continue;
      const finder = new RuleFinder(rewriter, this.#sources);
      finder.search(live);
      const unread = finder.unread.map((url) => ({
        url: shorten(url),
        cause: this.#causes.byUrl.get(url) ?? "It has not arrived yet.",
      }));
      const url = live.href && shorten(live.href);
      reports.set(key, { name, url, copies: 1, counts: finder.counts, rules: finder.rules, unread });
    }
    return [...reports.values()];
  }
}
