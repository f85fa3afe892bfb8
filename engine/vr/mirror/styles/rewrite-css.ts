import parse from "postcss/lib/parse";
import { mentionsCssvr, rewriteMedia } from "./rewrite-media.ts";
import { MAY_NEED_REWRITING, type RootTest, rewriteSelector } from "./rewrite-selector.ts";

const MAX_CACHED_RULES = 20_000;

/** Rewrites rules for the eyes of one layout. Its input has been through the browser's parser, so it is well formed. */
export class Rewriter {
  /** Whether any rule so far used the `cssvr` media type. */
  sawCssvr = false;
  /** The `:state()` names in any rule so far. */
  readonly customStates = new Set<string>();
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

  /** Throws what PostCSS throws. */
  rules(css: string): string {
    // Only what stands before the last block can be a selector or a media query.
    const preludes = css.slice(0, css.lastIndexOf("{") + 1);
    if (!this.#mayChange(preludes) && !/@media/i.test(preludes)) return css;
    let rewritten = this.#cache.get(css);
    if (rewritten === undefined) {
      if (this.#cache.size >= MAX_CACHED_RULES) this.#cache.clear();
      rewritten = this.#rewrite(css);
      this.#cache.set(css, rewritten);
    }
    return rewritten;
  }

  #mayChange(text: string): boolean {
    return MAY_NEED_REWRITING.test(text) || (this.#matchesRoot !== undefined && text.includes(">"));
  }

  #rewrite(css: string): string {
    for (const [, name] of css.matchAll(/:state\(([\w-]+)\)/g)) this.customStates.add(name);
    const root = parse(css, { map: { prev: false } });
    root.walk((node) => {
      if (node.type === "rule" && this.#mayChange(node.selector)) {
        node.selector = rewriteSelector(node.selector, this.#matchesRoot);
      } else if (node.type === "atrule" && node.name.toLowerCase() === "media") {
        node.params = this.media(node.params);
      } else if (node.type === "atrule" && node.name.toLowerCase() === "scope") {
        const rewriteLimit = (_: string, list: string): string => `(${rewriteSelector(list)})`;
        node.params = node.params.replace(/\((.*?)\)(?=\s*to\s*\(|\s*$)/gs, rewriteLimit);
      }
    });
    return root.toString();
  }
}
