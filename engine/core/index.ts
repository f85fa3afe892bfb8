// Teardown, signals, problems, the frame loop, the option type and DOM helpers.

export { listenPastRewrites } from "./dom/listen-past-rewrites.ts";
export { MODEL_ELEMENTS } from "./dom/model-elements.ts";
export {
  createHtml,
  HTML_NAMESPACE,
  isDocument,
  isShadowRoot,
  matches,
  type Root,
  SVG_NAMESPACE,
  styleOf,
} from "./dom/nodes.ts";
export { adoptedSheets, adoptSheets, createSheet } from "./dom/sheets.ts";
export { PHASES, type Phase } from "./frame-loop.ts";
export { describeElement, messageOf, type Problem, Problems } from "./problems.ts";
export { Signal } from "./signal.ts";
export { Cleanup, listen, type Undo, undoAll } from "./undo.ts";
