import { OWN_PATH } from "../client/protocol.ts";
import { utf16Encoding } from "../text-file.ts";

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

/** Up to the end of the tag. It cannot fail, so it never backtracks. */
const ATTRIBUTES = String.raw`[^>=]*(?:=\s*(?:"[^"]*"|'[^']*')?[^>=]*)*(?:>|$)`;
const COMMENT = String.raw`<!--[\s\S]*?(?:-->|$)`;
const RAW_TEXT = String.raw`(<(script|style|textarea|title)\b${ATTRIBUTES})([\s\S]*?(?:<\/\2|$))`;
const TOKEN = new RegExp(`${COMMENT}|${RAW_TEXT}|<[a-z]${ATTRIBUTES}`, "gi");

/** Edits start tags only. Text, comments and inline scripts stay as they are, and so do their CSP hashes. */
export function editTags(html: string, edit: (tag: string) => string): string {
  return html.replace(TOKEN, (token, rawTag?: string, _name?: string, rawText?: string) => {
    if (token.startsWith("<!--")) return token;
    return rawTag ? edit(rawTag) + rawText : edit(token);
  });
}

/** What must stay first: the byte-order mark, the doctype, and the tags that open the head. */
const PROLOGUE = new RegExp(
  String.raw`^(?:\xEF\xBB\xBF|\uFEFF)?(?:\s|${COMMENT}|<[!?][^>]*>|<(?:html|head)(?=[\s>])${ATTRIBUTES})*`,
  "i",
);
const CHARSET_TAG = /<meta\s[^>]*charset\s*=\s*["']?([\w-]+)[^>]*>/i;
/** Browsers look this far for a `<meta charset>`. */
const PRESCAN_BYTES = 1024;

export function declaresCharset(html: string): boolean {
  return CHARSET_TAG.test(html.slice(0, PRESCAN_BYTES));
}

/** Puts the engine and the Enter VR button's script before the page's own scripts. */
export function injectClient(html: string, nonce?: string): string {
  const at = PROLOGUE.exec(html)?.[0].length ?? 0;
  const scripts = ["lib/cssvr.js", "client/page.js"]
    .map((file) => `<script src="${OWN_PATH}${file}"${nonce ? ` nonce="${nonce}"` : ""}></script>`)
    .join("");
  // Our tags could push the page's own declaration out of the browser's sight.
  const charset = CHARSET_TAG.exec(html.slice(at, PRESCAN_BYTES));
  const pushedOut = charset && at + charset.index + charset[0].length + scripts.length > PRESCAN_BYTES;
  return html.slice(0, at) + (pushedOut ? `<meta charset="${charset[1]}">` : "") + scripts + html.slice(at);
}
