import { createHtml } from "../../../core/dom/nodes.ts";
import { messageOf, type Problems } from "../../../core/problems.ts";
import { absoluteCssUrls, absoluteUrl } from "../tree/urls.ts";
import { type Import, inlineImport, leadingStatements } from "./imports.ts";
import type { Rewriter } from "./rewrite-css.ts";
import { isLossy, SourceRepair } from "./source-repair.ts";
import type { Sources } from "./sources.ts";

/** A sheet, rewritten for the eyes. */
export interface Reading {
  /** One entry per top-level rule. */
  rules: string[];
  /** Sheets that could not be read, this one or its imports. The eyes load them as they are. */
  unread: Import[];
  /** The live rules that hold declarations, for finding edits later. */
  leaves: CSSRule[];
}

interface Context extends Reading {
  base: string;
  /** The URLs of the sheets that import this one. */
  importers: string[];
  repair(css: string): string;
}

const MAX_IMPORT_DEPTH = 16;

export function rulesOf(sheet: CSSStyleSheet): CSSRuleList | null {
  try {
    return sheet.cssRules;
  } catch {
    return null;
  }
}

/**
 * Reads sheets through the CSSOM, which is the only place where rules added by script exist.
 * Each rule is rewritten once, so reading a sheet again costs a look-up per rule.
 */
export class SheetReader {
  #leaves = new WeakMap<CSSRule, { serialized: string; rewritten: string }>();
  #repairs = new WeakMap<CSSStyleSheet, { repair: SourceRepair; hasSource: boolean }>();
  #scratch = createHtml(document, "div").style;
  #rewriter: Rewriter;
  #sources: Sources;
  #problems: Problems;
  /** For rules that script has given to the CSSOM while VR was on. */
  readonly scripted = this.#newRepair();

  constructor(rewriter: Rewriter, sources: Sources, problems: Problems) {
    this.#rewriter = rewriter;
    this.#sources = sources;
    this.#problems = problems;
  }

  /** `text` is the source of a sheet that has neither an owner nor a URL. */
  read(sheet: CSSStyleSheet, base: string, text?: string): Reading {
    const reading: Reading = { rules: [], unread: [], leaves: [] };
    const rules = this.#readSheet(sheet, sheet.href, { ...reading, base, importers: [], repair: (css) => css }, text);
    if (rules) reading.rules = rules;
    else if (sheet.href) reading.unread.push({ url: sheet.href, layer: null, supports: null, media: "" });
    return reading;
  }

  /** Whether a rule was edited or deleted since it was read. */
  hasChanged(rule: CSSRule): boolean {
    const known = this.#leaves.get(rule);
    if (known && rule.parentStyleSheet && known.serialized !== rule.cssText) this.#leaves.delete(rule);
    return known !== undefined && (!rule.parentStyleSheet || !this.#leaves.has(rule));
  }

  #newRepair(): SourceRepair {
    return new SourceRepair((declarations) => {
      this.#scratch.cssText = declarations;
      return this.#scratch.cssText;
    });
  }

  #readSheet(live: CSSStyleSheet | null, url: string | null, outer: Context, text?: string): string[] | null {
    if (url && (outer.importers.includes(url) || outer.importers.length >= MAX_IMPORT_DEPTH)) return [];
    const isReadable = live !== null && rulesOf(live) !== null;
    const fetched = !isReadable && url ? this.#sources.get(url, true) : null;
    const sheet = isReadable ? live : fetched?.sheet();
    if (!sheet) return null;
    const source = (): string | undefined =>
      text ?? (url ? this.#sources.get(url, !isReadable)?.text : (sheet.ownerNode?.textContent ?? ""));
    const context: Context = {
      ...outer,
      leaves: isReadable ? outer.leaves : [],
      base: fetched?.url ?? (url && !url.startsWith("data:") ? url : outer.base),
      importers: url ? [...outer.importers, url] : outer.importers,
      repair: (css) => this.#repair(sheet, css, source),
    };
    const statements = leadingStatements(fetched?.text ?? text ?? "").map((statement) =>
      typeof statement === "string" ? statement : this.#readImport(statement, null, context),
    );
    return [...statements, ...this.#readRules(sheet.cssRules, context)];
  }

  #repair(sheet: CSSStyleSheet, css: string, source: () => string | undefined): string {
    const known = this.#repairs.get(sheet) ?? { repair: this.#newRepair(), hasSource: false };
    this.#repairs.set(sheet, known);
    const text = known.hasSource ? undefined : source();
    if (text !== undefined) {
      known.repair.learn(text);
      known.hasSource = true;
    }
    return this.scripted.repair(known.repair.repair(css));
  }

  #readRules(rules: CSSRuleList, context: Context): string[] {
    const texts: string[] = [];
    for (let index = 0, count = rules.length; index < count; index++) texts.push(this.#readRule(rules[index], context));
    return texts;
  }

  #readRule(rule: CSSRule, context: Context): string {
    if (rule.type === CSSRule.IMPORT_RULE) {
      const { href, layerName = null, supportsText = null, media, styleSheet } = rule as CSSImportRule;
      return this.#readImport(
        { url: href, layer: layerName, supports: supportsText, media: media.mediaText },
        styleSheet,
        context,
      );
    }
    const prelude = this.#groupPrelude(rule);
    if (prelude) return `${prelude} {\n${this.#readRules((rule as CSSGroupingRule).cssRules, context).join("\n")}\n}`;
    context.leaves.push(rule);
    const known = this.#leaves.get(rule);
    if (known && known.rewritten !== "") return known.rewritten;
    const serialized = rule.cssText;
    const mayImprove = isLossy(serialized);
    const rewritten = this.#rewrite(mayImprove ? context.repair(serialized) : serialized, context.base);
    // A lossy rule is read again when its sheet's source arrives.
    const isFinal = !mayImprove || this.#repairs.get(rule.parentStyleSheet as CSSStyleSheet)?.hasSource;
    this.#leaves.set(rule, { serialized, rewritten: isFinal ? rewritten : "" });
    return rewritten;
  }

  /** Large sheets are a few huge blocks of these kinds, so their rules are taken one by one. */
  #groupPrelude(rule: CSSRule): string | null {
    if (rule.type === CSSRule.MEDIA_RULE)
      return `@media ${this.#rewriter.media((rule as CSSMediaRule).media.mediaText)}`;
    if (rule.type === CSSRule.SUPPORTS_RULE) return `@supports ${(rule as CSSSupportsRule).conditionText}`;
    const isLayer = rule.type === 0 && Object.prototype.toString.call(rule) === "[object CSSLayerBlockRule]";
    return isLayer ? `@layer ${(rule as CSSLayerBlockRule).name}` : null;
  }

  #readImport(given: Import, live: CSSStyleSheet | null, context: Context): string {
    const target = { ...given, url: absoluteUrl(given.url, context.base), media: this.#rewriter.media(given.media) };
    const rules = this.#readSheet(live, target.url, context);
    if (!rules) context.unread.push(target);
    return inlineImport(target, rules?.join("\n") ?? "");
  }

  #rewrite(css: string, base: string): string {
    const absolute = absoluteCssUrls(css, base);
    try {
      return this.#rewriter.rules(absolute);
    } catch (error) {
      const cause = `The rule "${css.slice(0, 80)}" could not be rewritten: ${messageOf(error)}.`;
      this.#problems.report({ code: "rule-unreadable", place: base, cause, advice: "It stays on as it is." });
      return absolute;
    }
  }
}
