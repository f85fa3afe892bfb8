import parser, { type Node, type Selector } from "postcss-selector-parser";
import {
  OWN_CLASS,
  POLLED_STATES,
  partMark,
  SELECTED_CLASS,
  STANDS_FOR,
  STATES,
  type State,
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

/**
 * States that a copy may lack though the live element has them: it is no form-associated custom element, no user has
 * edited it, and it plays nothing.
 */
const POLLED =
  ":(?:state\\([\\w-]+\\)|(?:disabled|enabled|(?:user-)?(?:in)?valid|(?:-webkit-)?autofill|playing|paused|seeking|buffering|stalled|muted|volume-locked|picture-in-picture)(?![\\w-]))";
export const POLLED_PSEUDO_CLASSES = new RegExp(POLLED, "g");
const IS_POLLED = new RegExp(`^${POLLED}$`);

const SUBSTITUTED = Object.keys(SUBSTITUTES);
const SUBSTITUTING = new Set(Object.values(SUBSTITUTES));
const PSEUDO_ELEMENT = /^(::|:(before|after|first-line|first-letter)$)/i;
const THROUGH_CAMERA = "> :where(.vr) > :where(.vr__eye) > :where(.vr__viewport) > :where(.vr__camera) ";

/** A quick test that spares most rules the parser. */
export const MAY_NEED_REWRITING = new RegExp(
  `${[...PSEUDO_CLASSES.keys()].join("|")}|${POLLED}|\\[\\s*class|(?<![\\w.#-])(${[...SUBSTITUTED, ...SUBSTITUTING].join("|")})(?![\\w-])`,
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

function polled(pseudoClass: string): string {
  const mark = (state: string): string => `[${POLLED_STATES}~="${state}"]`;
  const native = pseudoClass === ":valid" ? `:valid:where(:not(${mark(":invalid")}))` : pseudoClass;
  return `:is(${native},${mark(pseudoClass)})`;
}

/** `::part(a):hover` becomes `::part(a vr-hover)`, behind a selector that matches anything and weighs as one class. */
function moveStatesIntoPart(part: Node, replacements: Map<Node, string>): void {
  const names: string[] = [];
  for (let at = part.next(); at?.type === "pseudo" && !PSEUDO_ELEMENT.test(at.value); at = at.next()) {
    const state = at.value.slice(1).toLowerCase() as State | "hover";
    if (state !== "hover" && !STATES.includes(state)) continue;
    names.push(partMark(state));
    replacements.set(at, "");
  }
  if (names.length === 0) return;
  // `:host` is featureless, so `*` alone would not match it.
  const weight = ":is(*,:host)".repeat(names.length);
  replacements.set(
    part,
    weight +
      part
        .toString()
        .trim()
        .replace(/\)$/, ` ${names.join(" ")})`),
  );
}

function replacementFor(node: Node): string | undefined {
  if (node.type === "pseudo") {
    const text = node.toString().trim();
    const replacement = IS_POLLED.test(text) ? polled(text) : PSEUDO_CLASSES.get(node.value.toLowerCase());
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
      if (node.type === "pseudo" && node.value.toLowerCase() === "::part") moveStatesIntoPart(node, replacements);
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
