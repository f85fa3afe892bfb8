// Edits a page in place. parse5 finds the tags as a browser would, and every character outside an edit stays as it
// was, so inline scripts keep their CSP hashes.
import { parse, type DefaultTreeAdapterTypes as Tree } from "parse5";
import { utf16Encoding } from "../text-file.ts";

export type Tag = Tree.Element;

/** Browsers look this far for a `<meta charset>`. */
export const PRESCAN_BYTES = 1024;
const BYTE_ORDER_MARK = /^(\xEF\xBB\xBF|\uFEFF)?/;

/**
 * Edits a page's ASCII markup and leaves every other byte alone, so its charset never needs to be known.
 * UTF-16 is the one encoding in which markup is not ASCII bytes.
 */
export function editHtml(bytes: Buffer, edit: (html: string) => string, declared = ""): Buffer {
  const encoding = utf16Encoding(bytes) ?? /utf-16(be)?/i.exec(declared)?.[0].toLowerCase();
  if (!encoding) return Buffer.from(edit(bytes.toString("latin1")), "latin1");
  const edited = Buffer.from(edit(new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes)), "utf16le");
  return encoding === "utf-16be" ? edited.swap16() : edited;
}

export function attributeOf({ attrs }: Tag, name: string): string | undefined {
  return attrs.find((attribute) => attribute.name === name)?.value;
}

/** The elements that have a start tag in the source, in its order. The parser's clones share their original's. */
function tagsOf(document: Tree.Document): Tag[] {
  const byOffset = new Map<number, Tag>();
  const parents: Tree.ParentNode[] = [document];
  for (const parent of parents) {
    for (const node of parent.childNodes) {
      if (!("tagName" in node)) continue;
      if (node.sourceCodeLocation) byOffset.set(node.sourceCodeLocation.startOffset, node);
      parents.push("content" in node ? node.content : node);
    }
  }
  return [...byOffset].sort(([a], [b]) => a - b).map(([, tag]) => tag);
}

function endOf({ sourceCodeLocation }: Tag): number {
  return sourceCodeLocation?.startTag?.endOffset ?? 0;
}

export class Markup {
  readonly tags: Tag[];
  readonly #mark: string;
  readonly #source: string;
  /** After what must stay first: the doctype, and the tags that open the head. */
  readonly #headStart: number;
  readonly #edits: { from: number; to: number; text: string }[] = [];

  constructor(html: string) {
    this.#mark = BYTE_ORDER_MARK.exec(html)?.[0] ?? "";
    this.#source = html.slice(this.#mark.length);
    const document = parse(this.#source, { sourceCodeLocationInfo: true });
    this.tags = tagsOf(document);
    const doctype = document.childNodes.find(({ nodeName }) => nodeName === "#documentType");
    const openers = this.tags.slice(0, 2).filter(({ tagName }) => tagName === "html" || tagName === "head");
    this.#headStart = Math.max(doctype?.sourceCodeLocation?.endOffset ?? 0, ...openers.map(endOf));
  }

  /** The charset that a browser finds in the markup, and the offset at which its tag ends. */
  get charset(): { name: string; end: number } | undefined {
    for (const tag of this.tags) {
      const end = this.#mark.length + endOf(tag);
      if (end > PRESCAN_BYTES) break;
      if (tag.tagName !== "meta") continue;
      const isPragma = attributeOf(tag, "http-equiv")?.toLowerCase() === "content-type";
      const declared = isPragma ? attributeOf(tag, "content") : `charset=${attributeOf(tag, "charset") ?? ""}`;
      const name = /charset\s*=\s*["']?([\w-]+)/i.exec(declared ?? "")?.[1];
      if (name) return { name, end };
    }
    return undefined;
  }

  prependToHead(text: string): void {
    this.#edits.push({ from: this.#headStart, to: this.#headStart, text });
  }

  /** `edit` gets each value with its character references resolved. */
  editAttributes(tag: Tag, edit: (value: string, name: string) => string): void {
    for (const { prefix, name: localName, value } of tag.attrs) {
      const name = prefix ? `${prefix}:${localName}` : localName;
      const edited = edit(value, name);
      const place = edited === value ? undefined : tag.sourceCodeLocation?.attrs?.[name.toLowerCase()];
      if (!place) continue;
      const written = this.#source.slice(place.startOffset, place.endOffset);
      // A character that was written as a reference may not exist in the page's charset.
      const escaped = edited.replace(/[&"\P{ASCII}]/gu, (character) =>
        character > "~" && written.includes(character) ? character : `&#${character.codePointAt(0)};`,
      );
      this.#edits.push({ from: place.startOffset, to: place.endOffset, text: `${name}="${escaped}"` });
    }
  }

  toString(): string {
    let [html, at] = [this.#mark, 0];
    for (const { from, to, text } of this.#edits.toSorted((a, b) => a.from - b.from)) {
      html += this.#source.slice(at, from) + text;
      at = to;
    }
    return html + this.#source.slice(at);
  }
}

export function declaresCharset(bytes: Buffer): boolean {
  return new Markup(bytes.toString("latin1", 0, PRESCAN_BYTES)).charset !== undefined;
}
