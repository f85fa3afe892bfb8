// The page hook, and the rewriting of style sheets.

export { UNHOOK } from "./hook/events.ts";
export { installPageHook } from "./hook/page-hook.ts";
export { leadingStatements } from "./styles/imports.ts";
export { Rewriter } from "./styles/rewrite-css.ts";
export { mentionsCssvr } from "./styles/rewrite-media.ts";
export { rulesOf } from "./styles/sheet-reader.ts";
export { Sources } from "./styles/sources.ts";
export { absoluteUrl } from "./tree/urls.ts";
