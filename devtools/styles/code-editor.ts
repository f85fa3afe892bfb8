import { css } from "@codemirror/lang-css";
import { defaultHighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { Compartment, type Extension } from "@codemirror/state";
import { oneDarkHighlightStyle } from "@codemirror/theme-one-dark";
import { EditorView, placeholder } from "@codemirror/view";
import { basicSetup } from "codemirror";
import type { Finding } from "./check-css.ts";

const HINT = "Your own rules for this site, applied in VR as you type.";
const LOOK = {
  "&": { height: "100%", color: "var(--text)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { font: "12px / 1.5 var(--mono)" },
  ".cm-gutters": { border: "none", background: "var(--page)", color: "var(--faint)" },
  ".cm-activeLine, .cm-activeLineGutter": { background: "var(--hover)" },
  ".cm-placeholder": { color: "var(--faint)" },
};

function themeNow(): Extension {
  const dark = document.documentElement.dataset.theme === "dark";
  return [EditorView.theme(LOOK, { dark }), syntaxHighlighting(dark ? oneDarkHighlightStyle : defaultHighlightStyle)];
}

/** CodeMirror, set up for one style sheet. */
export class CodeEditor {
  #view: EditorView;
  #themeWatcher: MutationObserver;

  constructor(parent: Element, text: string, onChange: (text: string) => void) {
    const theme = new Compartment();
    this.#view = new EditorView({
      parent,
      doc: text,
      extensions: [
        basicSetup,
        css(),
        lintGutter(),
        EditorView.lineWrapping,
        placeholder(HINT),
        theme.of(themeNow()),
        EditorView.contentAttributes.of({ "aria-label": "Your cssvr sheet for this site" }),
        EditorView.updateListener.of(({ docChanged, state }) => docChanged && onChange(state.doc.toString())),
      ],
    });
    this.#themeWatcher = new MutationObserver(() => this.#view.dispatch({ effects: theme.reconfigure(themeNow()) }));
    this.#themeWatcher.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  }

  /** `findings` are dropped if the text has moved on since they were made. */
  mark(text: string, findings: Finding[]): void {
    if (text === this.#view.state.doc.toString()) this.#view.dispatch(setDiagnostics(this.#view.state, findings));
  }

  /** For a change made elsewhere. One undo takes it back. */
  replace(text: string): void {
    const { doc, selection } = this.#view.state;
    if (text === doc.toString()) return;
    const insert = this.#view.state.toText(text);
    const anchor = Math.min(selection.main.head, insert.length);
    this.#view.dispatch({ changes: { from: 0, to: doc.length, insert }, selection: { anchor } });
  }

  /** Adds to the end, so nothing that the user wrote is lost, and one undo takes it back. */
  append(text: string): void {
    const end = this.#view.state.doc.length;
    this.#view.dispatch({ changes: { from: end, insert: end > 0 ? `\n${text}` : text } });
    this.goTo(end);
  }

  goTo(offset: number): void {
    this.#view.dispatch({ selection: { anchor: offset }, scrollIntoView: true });
    this.#view.focus();
  }

  destroy(): void {
    this.#themeWatcher.disconnect();
    this.#view.destroy();
  }
}
