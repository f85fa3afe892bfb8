import { createSheet } from "../../../core/dom/sheets.ts";
import { messageOf, type Problems } from "../../../core/problems.ts";
import { Signal } from "../../../core/signal.ts";
import type { Undo } from "../../../core/undo.ts";
import type { DocumentAccess } from "../../environment/platform.ts";

export interface Source {
  /** After redirects: what the sheet's own URLs are relative to. */
  url: string;
  text: string;
  /** Parsed by the browser when first asked for, so broken CSS is recovered just as it is on the page. */
  sheet(): CSSStyleSheet;
}

const FETCH_TIMEOUT_MS = 10_000;

/** The text of linked sheets, fetched once each: for those whose rules are hidden, or are serialised with loss. */
export class Sources {
  readonly arrived = new Signal();
  /** Those whose rules the document hides, once they have come. */
  readonly hidden: Source[] = [];
  #known = new Map<string, Source | null>();
  #pending = new Set<Promise<void>>();
  #abort = new AbortController();
  #host: DocumentAccess;
  #problems: Problems;

  constructor(host: DocumentAccess, problems: Problems) {
    this.#host = host;
    this.#problems = problems;
  }

  readonly stop: Undo = () => this.#abort.abort();

  get pending(): Promise<void>[] {
    return [...this.#pending];
  }

  /** `null` until the text has come, and for good if it cannot. `isHidden` sheets may need the host's help. */
  get(url: string, isHidden: boolean): Source | null {
    if (!this.#known.has(url)) {
      this.#known.set(url, null);
      const loading = this.#load(url, isHidden).finally(() => this.#pending.delete(loading));
      this.#pending.add(loading);
    }
    return this.#known.get(url) ?? null;
  }

  async #load(url: string, isHidden: boolean): Promise<void> {
    try {
      const found = await this.#fetch(url).catch((error: unknown) => {
        if (!isHidden || !this.#host.fetchSheet || this.#abort.signal.aborted) throw error;
        return this.#host.fetchSheet(url);
      });
      let sheet: CSSStyleSheet | undefined;
      const source = { ...found, sheet: () => (sheet ??= createSheet(document, found.text)) };
      this.#known.set(url, source);
      if (isHidden) this.hidden.push(source);
      this.arrived.emit();
    } catch (error) {
      if (!isHidden || this.#abort.signal.aborted) return;
      this.#problems.report({
        code: "sheet-unreadable",
        place: url,
        cause: `This sheet is on another origin and could not be read: ${messageOf(error).replace(/\.?$/, ".")}`,
        advice:
          "It stays on as it is, without gaze hover or cssvr rules. Serve it with CORS, or allow access to its site.",
      });
    }
  }

  async #fetch(url: string): Promise<{ url: string; text: string }> {
    const signal = AbortSignal.any([this.#abort.signal, AbortSignal.timeout(FETCH_TIMEOUT_MS)]);
    const response = await fetch(url, { cache: "force-cache", signal });
    if (!response.ok) throw new Error(`The server answered ${response.status}.`);
    if (!/^text\/css\b/i.test(response.headers.get("content-type") ?? ""))
      throw new Error("It is not served as text/css.");
    return { url: response.url || url, text: await response.text() };
  }
}
