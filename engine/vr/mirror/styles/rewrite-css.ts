import { withoutPaintWorklets } from "../tree/paint-worklets.ts";
import { mapPreludes } from "./preludes.ts";
import { mentionsCssvr, rewriteMedia } from "./rewrite-media.ts";
import { MAY_NEED_REWRITING, POLLED_PSEUDO_CLASSES, type RootTest, rewriteSelector } from "./rewrite-selector.ts";

const MAX_CACHED_RULES = 20_000;
const NOTABLE = /::(?:part(?=\([^)]*\):)|highlight|scroll-)|@property [\w-]+/g;

/** Rewrites rules for the eyes of one layout. Its input has been through the browser's parser, so it is well formed. */
export class Rewriter {
  /** Whether any rule so far used the `cssvr` media type. */
  sawCssvr = false;
  /** The pseudo-classes to poll for the rules so far. */
  readonly polledStates = new Set<string>();
  /** What rules so far have had of: `::part` with a state, `::highlight`, `::scroll-`, `@property --name`. */
  readonly mentions = new Set<string>();
  #matchesRoot: RootTest | undefined;
  /** Every instance of a web component brings the same rules. */
  #cache = new Map<string, string>();

  /** `matchesRoot` is given for the scene layout only. */
  constructor(matchesRoot?: RootTest) {
    this.#matchesRoot = matchesRoot;
  }

  media(list: string): string {
    this.sawCssvr ||= mentionsCssvr(list);
    return rewriteMedia(list, this.#matchesRoot !== undefined);
  }

  /** Throws on an unclosed string, comment or URL. */
  rules(given: string): string {
    const css = withoutPaintWorklets(given);
    // Only what stands before the last block can be a selector or a media query.
    const preludes = css.slice(0, css.lastIndexOf("{") + 1);
    for (const mention of preludes.match(NOTABLE) ?? []) this.mentions.add(mention);
    if (!this.#mayChange(preludes) && !/@media/i.test(preludes)) return css;
    let rewritten = this.#cache.get(css);
    if (rewritten === undefined) {
      if (this.#cache.size >= MAX_CACHED_RULES) this.#cache.clear();
      rewritten = mapPreludes(css, (prelude) => this.#rewrite(prelude));
      this.#cache.set(css, rewritten);
    }
    return rewritten;
  }

  #mayChange(text: string): boolean {
    return MAY_NEED_REWRITING.test(text) || (this.#matchesRoot !== undefined && text.includes(">"));
  }

  #rewrite(prelude: string): string {
    const [, atRule, params = ""] = /^@([\w-]+)\s*(.*)/s.exec(prelude) ?? [];
    if (atRule?.toLowerCase() === "media") return `@media ${this.media(params)}`;
    if (atRule?.toLowerCase() === "scope") {
      return prelude.replace(/\((.*?)\)(?=\s*to\s*\(|\s*$)/gs, (_, list: string) => `(${rewriteSelector(list)})`);
    }
    if (atRule || !this.#mayChange(prelude)) return prelude;
    for (const state of prelude.match(POLLED_PSEUDO_CLASSES) ?? []) this.polledStates.add(state);
    return rewriteSelector(prelude, this.#matchesRoot);
  }
}
