import { createSheet } from "../../../core/dom/sheets.ts";
import { SCOPE_MARK } from "../tree/marks.ts";
import type { Rewriter } from "./rewrite-css.ts";
import { type Reading, rulesOf, type SheetReader } from "./sheet-reader.ts";

/** Beyond this many changed rules, parsing the whole sheet again is quicker than patching it. */
const MAX_PATCHED_RULES = 200;
const ROOTLESS_SCOPE = /^@scope(?= \{| to )/gm;

/** One live sheet, rewritten once, as a constructed sheet in each eye. */
export class SheetCopy {
  readonly live: CSSStyleSheet;
  readonly eyes: Document[];
  readonly copies: CSSStyleSheet[];
  /** The text of a sheet that is the user's own, not the page's. */
  readonly ownText: string | undefined;
  reading: Reading = { rules: [], unread: [], leaves: [] };
  /** The sheet's own media list, rewritten. */
  media = "";
  /** The attribute that marks the root of its `@scope` rules that name none; empty if it has no such rule. */
  scopeName = "";
  isStale = true;
  #base: string;
  #seen: unknown[] = [];
  #sweepIndex = 0;

  constructor(live: CSSStyleSheet, base: string, eyes: Document[], ownText?: string) {
    this.live = live;
    this.eyes = eyes;
    this.ownText = ownText;
    this.#base = base;
    this.copies = eyes.map((eye) => createSheet(eye, ""));
  }

  /** Brings the copies up to date, and says whether they changed. It is cheap when nothing has. */
  update(reader: SheetReader, rewriter: Rewriter): boolean {
    const rules = rulesOf(this.live);
    const seen = [this.live.media.mediaText, rules?.length, rules?.[0]];
    if (!this.isStale && seen.every((value, index) => value === this.#seen[index])) return false;
    this.isStale = false;
    this.#seen = seen;
    const before = this.reading;
    const media = rewriter.media(this.live.media.mediaText);
    const mediaChanged = media !== this.media;
    this.media = media;
    if (mediaChanged) for (const copy of this.copies) copy.media.mediaText = media;
    this.reading = reader.read(this.live, this.#base, this.ownText);
    this.#nameScopes();
    const unreadChanged = JSON.stringify(before.unread) !== JSON.stringify(this.reading.unread);
    return this.#patch(before.rules, this.reading.rules) || mediaChanged || unreadChanged;
  }

  /** Nothing reports an edit to a rule's declarations, so a few rules are compared each frame. Gives how many. */
  sweep(reader: SheetReader, count: number): number {
    const batch = this.reading.leaves.slice(this.#sweepIndex, this.#sweepIndex + count);
    this.#sweepIndex = batch.length < count ? 0 : this.#sweepIndex + count;
    for (const rule of batch) if (reader.hasChanged(rule)) this.isStale = true;
    return batch.length;
  }

  /** Such a rule is rooted at the parent of its `<style>`, and a constructed sheet has no parent. */
  #nameScopes(): void {
    if (!this.live.ownerNode?.parentElement) return;
    const { rules } = this.reading;
    for (const [index, rule] of rules.entries()) {
      if (!rule.includes("@scope") || rule.search(ROOTLESS_SCOPE) < 0) continue;
      this.scopeName ||= `${SCOPE_MARK}-${Math.random().toString(36).slice(2)}`;
      rules[index] = rule.replace(ROOTLESS_SCOPE, `@scope ([${this.scopeName}])`);
    }
  }

  #patch(before: string[], after: string[]): boolean {
    const shorter = Math.min(before.length, after.length);
    let head = 0;
    while (head < shorter && before[head] === after[head]) head++;
    let tail = 0;
    while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
    const removed = before.length - head - tail;
    const added = after.slice(head, after.length - tail);
    if (removed + added.length === 0) return false;
    for (const copy of this.copies) {
      try {
        const isSmall = before.length > 0 && removed + added.length <= MAX_PATCHED_RULES;
        if (isSmall && copy.cssRules.length === before.length) {
          for (let count = 0; count < removed; count++) copy.deleteRule(head);
          for (const [offset, rule] of added.entries()) copy.insertRule(rule, head + offset);
          continue;
        }
      } catch {
        // A rule that cannot stand at that place: let the parser settle it.
      }
      copy.replaceSync(after.join("\n"));
    }
    return true;
  }
}
