import parser, { type Node, type Selector } from "postcss-selector-parser";
import {
  CUSTOM_STATES,
  OWN_CLASS,
  SELECTED_CLASS,
  STANDS_FOR,
  STATES,
  SUBSTITUTES,
  stateMark,
  UNDEFINED_MARK,
} from "../tree/marks.ts";

/** Every replacement has the specificity of what it replaces. */
const PSEUDO_CLASSES = new Map([
  [":hover", `.${SELECTED_CLASS}`],
  [":defined", `:not([${UNDEFINED_MARK}])`],
  [":-moz-focusring", `[${stateMark("focus-visible")}]`],
  ...STATES.map((state): [string, string] => [`:${state}`, `[${stateMark(state)}]`]),
]);

const SUBSTITUTED = Object.keys(SUBSTITUTES);
const SUBSTITUTING = new Set(Object.values(SUBSTITUTES));
const PSEUDO_ELEMENT = /^(::|:(before|after|first-line|first-letter)$)/i;
const THROUGH_CAMERA = "> :where(.vr) > :where(.vr__eye) > :where(.vr__viewport) > :where(.vr__camera) ";

/** A quick test that spares most rules the parser. */
export const MAY_NEED_REWRITING = new RegExp(
  `${[...PSEUDO_CLASSES.keys()].join("|")}|:state\\(|\\[\\s*class|(?<![\\w.#-])(${[...SUBSTITUTED, ...SUBSTITUTING].join("|")})(?![\\w-])`,
  "i",
);

/** Says whether a compound selector, such as `body.dark`, may match the scene's root. */
export type RootTest = (compound: string) => boolean;

/** The simple selectors before `node`, back to the last combinator. */
function compoundBefore(node: Node): Node[] {
  const before: Node[] = [];
  for (let at = node.prev(); at && at.type !== "combinator"; at = at.prev()) before.unshift(at);
  return before;
}

/** No class can follow a pseudo-element, even from inside `:not()`: the whole rule would be dropped. */
function followsPseudoElement(node: Node): boolean {
  if (compoundBefore(node).some((part) => part.type === "pseudo" && PSEUDO_ELEMENT.test(part.value))) return true;
  const holder = node.parent?.parent as Node | undefined;
  return holder?.type === "pseudo" && followsPseudoElement(holder);
}

function replacementFor(node: Node): string | undefined {
  if (node.type === "pseudo") {
    const state = /^:state\(([\w-]+)\)$/.exec(node.toString().trim())?.[1];
    const replacement = state ? `[${CUSTOM_STATES}~="${state}"]` : PSEUDO_CLASSES.get(node.value.toLowerCase());
    return replacement && !followsPseudoElement(node) ? replacement : undefined;
  }
  if (node.type === "attribute" && node.attribute.toLowerCase() === "class" && !node.namespace) {
    const test = node.toString().trim();
    return `:is(${test}:where(:not(.${SELECTED_CLASS})),${test.replace(/class/i, OWN_CLASS)})`;
  }
  if (node.type === "tag" && !node.namespace && !holdsNames(node)) {
    const name = node.value.toLowerCase();
    if (SUBSTITUTES[name]) return `:is(${name},${SUBSTITUTES[name]}:where([${STANDS_FOR}=${name}]))`;
    if (SUBSTITUTING.has(name)) return `${name}:where(:not([${STANDS_FOR}]))`;
  }
  return undefined;
}

/** The parser reads the argument of `::part(canvas)` and its like as a type selector. */
function holdsNames(node: Node): boolean {
  const holder = node.parent?.parent as Node | undefined;
  return holder?.type === "pseudo" && /^::?(part|state|highlight|lang|view-transition|active-view)/i.test(holder.value);
}

/** In a scene the root's children sit under the camera, so `root > child` gets a twin that reaches them there. */
function twinThroughCamera(selector: Selector, matchesRoot: RootTest): string | undefined {
  const step = selector.nodes.find(
    (node) => node.type === "combinator" && node.value === ">" && matchesRoot(compoundBefore(node).join("").trim()),
  );
  return step && selector.nodes.map((node) => (node === step ? ` ${THROUGH_CAMERA}> ` : node.toString())).join("");
}

/** Rewrites a selector list for the eyes. One that cannot be parsed is left for the browser to judge. */
export function rewriteSelector(list: string, matchesRoot?: RootTest): string {
  try {
    const root = parser().astSync(list);
    const replacements = new Map<Node, string>();
    root.walk((node) => {
      const replacement = replacementFor(node);
      if (replacement) replacements.set(node, replacement);
    });
    for (const [node, value] of replacements) node.replaceWith(parser.string({ value, spaces: { ...node.spaces } }));
    const twins = matchesRoot ? root.nodes.flatMap((selector) => twinThroughCamera(selector, matchesRoot) ?? []) : [];
    return [root.toString(), ...twins].join(",");
  } catch {
    return list;
  }
}
