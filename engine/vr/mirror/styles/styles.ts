import { hasWindow, isDocument, matches, type Root } from "../../../core/dom/nodes.ts";
import { createSheet } from "../../../core/dom/sheets.ts";
import type { FrameLoop } from "../../../core/frame-loop.ts";
import type { Problems } from "../../../core/problems.ts";
import { RoundRobin } from "../../../core/round-robin.ts";
import { Signal } from "../../../core/signal.ts";
import { listen, type Undo, undoAll } from "../../../core/undo.ts";
import type { DocumentAccess } from "../../environment/platform.ts";
import { SHEET_EDITED } from "../hook/events.ts";
import type { Mirror } from "../tree/mirror.ts";
import { BaseSheets, type Scope } from "./base-sheets.ts";
import { Rewriter } from "./rewrite-css.ts";
import { RootStyles, type SheetSupply } from "./root-styles.ts";
import { SheetCopy } from "./sheet-copy.ts";
import { SheetReader } from "./sheet-reader.ts";
import { type Source, Sources } from "./sources.ts";

const SHADOW_ROOTS_PER_FRAME = 4;
const SWEPT_RULES_PER_FRAME = 24;
/** How long entering waits for fetched sheets. Those that come later are applied when they do. */
const SETTLE_TIMEOUT_MS = 1500;

interface StylesEnvironment {
  readonly host: DocumentAccess;
  readonly problems: Problems;
  readonly config: { readonly css: string };
}

function matchesSafely(element: Element, selector: string): boolean {
  try {
    return matches(element, selector);
  } catch {
    return false;
  }
}

/** Gives the eyes the page's sheets, rewritten, and keeps them up to date. The page's own are only read. */
export class Styles {
  /** After the eyes' rules changed. */
  readonly changed = new Signal();
  #env: StylesEnvironment;
  #mirror: Mirror;
  #rewriter: Rewriter;
  #sources: Sources;
  #reader: SheetReader;
  #base = new BaseSheets();
  #roots = new Map<Node, RootStyles>();
  #documents = new Set<RootStyles>();
  #shadowRoots = new RoundRobin<RootStyles>();
  #touched = new Set<RootStyles>();
  #copies = new WeakMap<CSSStyleSheet, SheetCopy>();
  #sweeper = this.#sweep();
  #user: { text: string; sheet: CSSStyleSheet } | null = null;
  #pageUsesCssvr = false;

  constructor(env: StylesEnvironment, mirror: Mirror, sceneRoot: Element | null) {
    this.#env = env;
    this.#mirror = mirror;
    this.#rewriter = new Rewriter(sceneRoot ? (compound) => matchesSafely(sceneRoot, compound) : undefined);
    this.#sources = new Sources(env.host, env.problems);
    this.#reader = new SheetReader(this.#rewriter, this.#sources, env.problems);
  }

  /** Whether one of the document's own sheets uses the `cssvr` media type. */
  get pageUsesCssvr(): boolean {
    return this.#pageUsesCssvr;
  }

  get polledStates(): ReadonlySet<string> {
    return this.#rewriter.polledStates;
  }

  /** See `Rewriter.mentions`. */
  get mentions(): ReadonlySet<string> {
    return this.#rewriter.mentions;
  }

  /** Every sheet in force, the user's included. */
  list(): SheetCopy[] {
    return [...new Set([...this.#roots.values()].flatMap((root) => root.sheets))];
  }

  /** The sheets of one live root, in cascade order. `eyeCss` comes before them. */
  sheetsOf(root: Root): readonly SheetCopy[] {
    return this.#roots.get(root)?.sheets ?? [];
  }

  /** See `Sources.hidden`. */
  get hiddenSheets(): readonly Source[] {
    return this.#sources.hidden;
  }

  get eyeCss(): string {
    return this.#base.text("everywhere");
  }

  /** Adds rules to the eyes beneath all of the page's. They are not rewritten. */
  addEyeCss(css: string, scope: Scope = "everywhere"): Undo {
    return this.#base.add(css, scope);
  }

  /** Resolves when the sheets being fetched have been applied, or after a short wait. */
  async settled(): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let isLate = false;
    const late = new Promise((resolve) => {
      timer = setTimeout(resolve, SETTLE_TIMEOUT_MS);
    }).then(() => (isLate = true));
    while (this.#sources.pending.length > 0 && !isLate) {
      await Promise.race([Promise.all(this.#sources.pending), late]);
      this.#update();
    }
    clearTimeout(timer);
  }

  start(loop: FrameLoop): Undo {
    return undoAll(
      this.#sources.stop,
      this.#sources.arrived.on(() => this.#markStale((sheet) => sheet.live.ownerNode !== null || !!sheet.ownText)),
      this.#mirror.watchRoots((live, copies) => this.#addRoot(live, copies)),
      this.#mirror.mutated.on((records) => {
        if (this.#roots.size === this.#documents.size) return;
        for (const { target } of records) this.#touch(target.getRootNode());
      }),
      loop.on("styles", () => {
        this.#sweeper.next();
        this.#shadowRoots.visit(SHADOW_ROOTS_PER_FRAME, (root) => this.#touched.add(root));
        this.#update();
      }),
    );
  }

  #supply: SheetSupply = {
    baseSheet: (copy) => this.#base.sheetFor(copy, this.#mirror.liveOf(copy) === document ? "document" : "everywhere"),
    userSheet: (root) => {
      const text = this.#env.config.css;
      if (root !== document || !text) return null;
      if (this.#user?.text !== text) this.#user = { text, sheet: createSheet(document, text) };
      return this.#user.sheet;
    },
    copyOf: (sheet, root) => {
      const eyes = root.copies.map((copy) => (isDocument(copy) ? copy : copy.ownerDocument));
      const ownText = sheet === this.#user?.sheet ? this.#user.text : undefined;
      const known = this.#copies.get(sheet);
      // A frame that is copied afresh has new eye documents, and a constructed sheet cannot move to them.
      const copy = known && known.eyes[0] === eyes[0] ? known : new SheetCopy(sheet, root.live.baseURI, eyes, ownText);
      this.#copies.set(sheet, copy);
      this.#rewriter.sawCssvr = false;
      const changed = copy.update(this.#reader, this.#rewriter);
      this.#pageUsesCssvr ||= this.#rewriter.sawCssvr && root.live === document && !ownText;
      if (changed && copy.scopeName) this.#markScope(copy);
      return { copy, changed };
    },
  };

  #addRoot(live: Root, copies: Root[]): Undo {
    // A copy with no window can adopt no sheet, so its sheets are only read and rewritten.
    const root = new RootStyles(live, copies.filter(hasWindow), this.#supply);
    const group = isDocument(live) ? this.#documents : this.#shadowRoots;
    this.#roots.set(live, root);
    group.add(root);
    root.update();
    const onEdit = (event: Event): void => this.#onEdit(event, root);
    return undoAll(
      listen(live, SHEET_EDITED, onEdit, { capture: true }),
      // A sheet's imports arrive after the sheet does.
      listen(live, "load", onEdit, { capture: true }),
      () => {
        this.#roots.delete(live);
        this.#touched.delete(root);
        group.delete(root);
        for (const copy of copies) if (isDocument(copy)) this.#base.forget(copy);
      },
    );
  }

  #markScope({ live, scopeName }: SheetCopy): void {
    const mark = (): void => {
      const parent = live.ownerNode?.parentElement;
      for (const copy of parent ? this.#mirror.copiesOf(parent) : []) copy.setAttribute(scopeName, "");
    };
    mark();
    // A sheet is read before the batch that copies its element.
    const stopWaiting = this.#mirror.changed.on(() => {
      mark();
      stopWaiting();
    });
  }

  #onEdit(event: Event, root: RootStyles): void {
    const { detail } = event as CustomEvent<unknown>;
    if (typeof detail === "string") this.#reader.scripted.learn(detail);
    const { sheet } = event.target as Partial<LinkStyle>;
    const copy = sheet && this.#copies.get(sheet);
    if (copy) copy.isStale = true;
    if (sheet) this.#touched.add(root);
    else if (event.type === SHEET_EDITED) this.#markStale((other) => other.live.ownerNode === null);
  }

  #touch(node: Node): void {
    const root = this.#roots.get(node);
    if (root) this.#touched.add(root);
  }

  #markStale(test: (sheet: SheetCopy) => boolean): void {
    const marked = new Set<SheetCopy>();
    for (const root of this.#roots.values()) {
      for (const sheet of root.sheets) {
        if (marked.has(sheet) || !test(sheet)) continue;
        marked.add(sheet);
        sheet.isStale = true;
        this.#touched.add(root);
      }
    }
  }

  #update(): void {
    let changed = false;
    for (const root of new Set([...this.#documents, ...this.#touched])) changed = root.update() || changed;
    this.#touched.clear();
    if (changed) this.changed.emit();
  }

  /** Goes round all rules for ever, yielding after each frame's share. */
  *#sweep(): Generator<void, never> {
    for (;;) {
      let left = SWEPT_RULES_PER_FRAME;
      const swept = new WeakSet<SheetCopy>();
      for (const root of this.#roots.values()) {
        for (const sheet of root.sheets) {
          for (let isDone = swept.has(sheet); !isDone; ) {
            const count = sheet.sweep(this.#reader, left);
            if (sheet.isStale) this.#touched.add(root);
            isDone = count < left;
            left -= count;
            if (left > 0) continue;
            yield;
            left = SWEPT_RULES_PER_FRAME;
          }
          swept.add(sheet);
        }
      }
      yield;
    }
  }
}
