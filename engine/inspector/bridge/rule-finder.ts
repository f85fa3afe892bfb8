import {
  absoluteUrl,
  leadingStatements,
  mentionsCssvr,
  type Rewriter,
  rulesOf,
  type Sources,
} from "../../vr/mirror/index.ts";
import type { RewrittenRule } from "../protocol/sheets.ts";
import { shorten } from "./shorten.ts";

const MAX_LISTED_RULES = 300;
const MAX_RULE_LENGTH = 2000;
const HOVER = /(?<!\\):hover\b|\(\s*(any-)?hover\b/i;

/** Gathers the hover and `cssvr` rules of one sheet and its imports. */
export class RuleFinder {
  readonly counts = { all: 0, hover: 0, cssvr: 0 };
  readonly rules: RewrittenRule[] = [];
  readonly unread: string[] = [];
  #seen = new Set<string>();
  #rewriter: Rewriter;
  #sources: Sources;

  constructor(rewriter: Rewriter, sources: Sources) {
    this.#rewriter = rewriter;
    this.#sources = sources;
  }

  search(sheet: CSSStyleSheet): void {
    this.#searchSheet(sheet, sheet.href, [sheet.media.mediaText]);
  }

  /** `media` has the queries that stand around the sheet, outermost first. */
  #searchSheet(sheet: CSSStyleSheet | null, url: string | null, media: string[]): void {
    if (url && this.#seen.has(url)) return;
    if (url) this.#seen.add(url);
    const rules = sheet && rulesOf(sheet);
    if (rules) return this.#searchRules(rules, url ?? document.baseURI, media);
    if (!url) return;
    const source = this.#sources.get(url, true);
    if (!source) return void this.unread.push(url);
    for (const statement of leadingStatements(source.text)) {
      if (typeof statement === "string") continue;
      this.#searchSheet(null, absoluteUrl(statement.url, source.url), [...media, statement.media]);
    }
    this.#searchRules(source.sheet().cssRules, source.url, media);
  }

  #searchRules(rules: CSSRuleList, base: string, media: string[]): void {
    for (let index = 0; index < rules.length; index++) {
      const rule = rules[index] as CSSRule & Partial<CSSImportRule & CSSStyleRule>;
      const inner = rule.media ? [...media, rule.media.mediaText] : media;
      if (rule.href) this.#searchSheet(rule.styleSheet ?? null, absoluteUrl(rule.href, base), inner);
      else if (rule.cssRules && !rule.selectorText && rule.type !== CSSRule.KEYFRAMES_RULE)
        this.#searchRules(rule.cssRules, base, inner);
      else this.#add(rule, media.filter(Boolean));
    }
  }

  #add(rule: CSSRule & Partial<CSSStyleRule>, media: string[]): void {
    this.counts.all++;
    const head = rule.cssRules?.length ? rule.cssText : (rule.selectorText ?? "");
    const isCssvr = media.some(mentionsCssvr) || /@media[^{]*\bcssvr\b/i.test(head);
    if (!isCssvr && !HOVER.test(`${media} ${head}`)) return;
    const kind = isCssvr ? "cssvr" : "hover";
    this.counts[kind]++;
    if (this.rules.length >= MAX_LISTED_RULES) return;
    const before = media.reduceRight((css, query) => `@media ${query} {\n${css.replace(/^/gm, "  ")}\n}`, rule.cssText);
    this.rules.push({
      kind,
      before: shorten(before, MAX_RULE_LENGTH),
      after: shorten(this.#rewrite(before), MAX_RULE_LENGTH),
    });
  }

  /** The engine, too, leaves a rule that it cannot parse as it is, and reports it. */
  #rewrite(css: string): string {
    try {
      return this.#rewriter.rules(css);
    } catch {
      return css;
    }
  }
}
