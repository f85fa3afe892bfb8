import { array, type Infer, nonNegativeInteger, nullable, object, oneOf, string } from "../../core/schema/index.ts";

const rewrittenRule = object({ kind: oneOf(["hover", "cssvr"]), before: string, after: string });
export type RewrittenRule = Infer<typeof rewrittenRule>;

export const sheetReport = object({
  name: string,
  url: nullable(string),
  /** How many shadow roots or frames have one just like it. */
  copies: nonNegativeInteger,
  counts: object({ all: nonNegativeInteger, hover: nonNegativeInteger, cssvr: nonNegativeInteger }),
  /** The first of its hover and `cssvr` rules. */
  rules: array(rewrittenRule),
  /** The sheet itself, or those that it imports. */
  unread: array(object({ url: string, cause: string })),
});
export type SheetReport = Infer<typeof sheetReport>;
