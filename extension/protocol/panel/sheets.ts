import { flag, list, oneOf, orNull, record, type Shaped, text, whole } from "../shape.ts";

const rewrittenRule = record({ kind: oneOf(["hover", "cssvr"]), before: text, after: text });
export type RewrittenRule = Shaped<typeof rewrittenRule>;

export const sheetReport = record({
  name: text,
  url: orNull(text),
  /** How many shadow roots or frames have one just like it. */
  copies: whole,
  counts: record({ all: whole, hover: whole, cssvr: whole }),
  /** The first of its hover and `cssvr` rules. */
  rules: list(rewrittenRule),
  /** The sheet itself, or those that it imports. */
  unread: list(record({ url: text, cause: text })),
});
export type SheetReport = Shaped<typeof sheetReport>;

/** The user's sheet for one site. `css` is the last version without errors, and `draft` what the editor holds. */
export const siteSheet = record({ css: text, draft: text, isOn: flag });
export type SiteSheet = Shaped<typeof siteSheet>;
