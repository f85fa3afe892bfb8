import type { CssSyntaxError, Node } from "postcss";
import parse from "postcss/lib/parse";

export interface Finding {
  /** An error keeps the sheet from being applied. The browser skips what a warning is about, and applies the rest. */
  severity: "error" | "warning";
  line: number;
  /** Offsets in the text. */
  from: number;
  to: number;
  message: string;
}

/** As `CSS.supports`. */
type Supports = (condition: string) => boolean;

/** In these, declarations are descriptors and selectors are not selectors. */
const OTHER_GRAMMAR = /^(font-|property|counter-style|page|view-transition|position-try|function)/i;
/** What a line with its semicolon missing runs on into. */
const NEXT_DECLARATION = /\n\s*[\w-]+\s*:/;

function within(node: Node, names: RegExp): boolean {
  const { parent } = node as { parent?: Node & { name?: string } };
  return parent !== undefined && (names.test(parent.name ?? "") || within(parent, names));
}

/** Errors come first. */
export function checkCss(css: string, supports: Supports): Finding[] {
  const findings: Finding[] = [];
  const add = (severity: Finding["severity"], { source }: Node, length: number, message: string): void => {
    const { line = 1, offset = 0 } = source?.start ?? {};
    findings.push({ severity, line, from: offset, to: Math.min(css.length, offset + length), message });
  };
  try {
    parse(css, { map: { prev: false } }).walk((node) => {
      if (within(node, OTHER_GRAMMAR)) return;
      if (node.type === "decl" && !supports(`${node.prop}: ${node.value}`)) {
        const length = node.toString().length;
        if (NEXT_DECLARATION.test(node.value)) add("error", node, length, "Missed semicolon");
        else add("warning", node, length, `This browser does not know “${node.prop}: ${node.value}”`);
      } else if (node.type === "rule" && !within(node, /keyframes$/i)) {
        const unknown = node.selectors.find(
          (selector) => !supports(`selector(${selector.replace(/^(?=[>+~])/, "& ")})`),
        );
        if (unknown !== undefined)
          add("warning", node, node.selector.length, `This browser does not know the selector “${unknown}”`);
      }
    });
  } catch (error) {
    const { line = 1, column = 1, reason, message } = error as CssSyntaxError;
    const lines = css.split("\n");
    const lineStart = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    const to = lineStart + (lines[line - 1]?.length ?? 0);
    return [{ severity: "error", line, from: Math.min(to, lineStart + column - 1), to, message: reason ?? message }];
  }
  return findings.sort((a, b) => a.severity.localeCompare(b.severity));
}
