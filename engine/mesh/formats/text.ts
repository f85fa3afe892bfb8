function wideEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return undefined;
}

/** UTF-8 or UTF-16, marked or not. What is neither is taken as Windows-1252, which covers Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  const body = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(body);
  } catch {
    return new TextDecoder("windows-1252").decode(body);
  }
}

export function ascii(bytes: Uint8Array, start: number, end: number): string {
  return String.fromCharCode(...bytes.subarray(start, end));
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** A decimal number that fits a 32-bit float, or else NaN. Exporters in some locales write a comma for its point. */
export function parseDecimal(word: string | undefined): number {
  let value = word ? Number(word) : Number.NaN;
  if (word && Number.isNaN(value)) value = Number(word.replace(/(?<=\d),(?=\d)/, "."));
  return Number.isFinite(Math.fround(value)) ? value : Number.NaN;
}

export const DECIMAL_COMMAS = "Numbers have decimal commas, which are read as points.";

export interface Statement {
  /** Counted from 1. */
  line: number;
  /** In lower case. */
  keyword: string;
  rest: string;
}

/** The lines of an OBJ, MTL or STL file, without blank ones and comments, and joined where one ends in a backslash. */
export function* statements(text: string): Generator<Statement> {
  const breaks = /\r\n?|\n|$/g;
  let carried = "";
  for (let start = 0, line = 1; start <= text.length; line++) {
    breaks.lastIndex = start;
    const end = breaks.exec(text)?.index ?? text.length;
    const piece = text.slice(start, end).trim();
    start = Math.max(breaks.lastIndex, end + 1);
    if (!carried && (piece === "" || piece[0] === "#")) continue;
    if (piece.endsWith("\\") && start <= text.length) {
      carried += `${piece.slice(0, -1)} `;
      continue;
    }
    const whole = carried ? (carried + piece).trim() : piece;
    carried = "";
    const gap = whole.search(/\s|$/);
    yield { line, keyword: whole.slice(0, gap).toLowerCase(), rest: whole.slice(gap).trimStart() };
  }
}

/** The words of a statement whose arguments are numbers, without a comment at its end. */
export function wordsOf(rest: string): string[] {
  const comment = rest.search(/(^|\s)#/);
  const text = comment < 0 ? rest : rest.slice(0, comment).trimEnd();
  return text ? text.split(/\s+/) : [];
}
