// Nothing lists what `CSS.registerProperty` has registered. Later calls are reported by the page hook. Earlier ones are
// found by probing: a registered property keeps a value when set to `initial`, and its syntax shows in what it accepts.
import { createHtml, isDocument } from "../../../core/dom/nodes.ts";
import { listen, type Undo } from "../../../core/undo.ts";
import { PROPERTY_REGISTERED } from "../hook/events.ts";
import type { MirrorSession } from "../session.ts";

/** A value of each type. A type comes after any that holds it. */
const SAMPLES = {
  "<length-percentage>": "calc(7px + 7%)",
  "<length>": "7.7px",
  "<percentage>": "7.7%",
  "<number>": "7.7",
  "<integer>": "77",
  "<angle>": "7.7deg",
  "<time>": "7.7s",
  "<resolution>": "7.7dppx",
  "<color>": "#070707",
  "<image>": "linear-gradient(#070707, red)",
  "<transform-function>": "scale(7.7)",
};
/** What only the universal syntax accepts. */
const ANYTHING = "7 / a";

function probe(parent: Element, isDeclared: (name: string) => boolean): PropertyDefinition[] {
  const root = document.documentElement;
  const listed = root.computedStyleMap ? root.computedStyleMap().keys() : getComputedStyle(root);
  const names = [...listed].filter((name) => name.startsWith("--") && !isDeclared(name));
  if (names.length === 0) return [];
  const outer = parent.appendChild(createHtml(document, "div"));
  const inner = outer.appendChild(createHtml(document, "div"));
  const read = (element: Element, name: string): string => getComputedStyle(element).getPropertyValue(name);
  outer.style.cssText = names.map((name) => `${CSS.escape(name)}: initial`).join(";");

  const registered = names.map((name) => ({ name, initialValue: read(outer, name) })).filter((one) => one.initialValue);
  const definitions = registered.map(({ name, initialValue }) => {
    const definition = { name, initialValue, syntax: "*", inherits: false };
    const accepts = (value: string): boolean => {
      // Set on a parent too, since a value that is refused falls back on the inherited one.
      outer.style.setProperty(name, "initial");
      inner.style.setProperty(name, value);
      const isAccepted = read(inner, name) !== initialValue;
      inner.style.removeProperty(name);
      outer.style.setProperty(name, value);
      definition.inherits ||= isAccepted && read(inner, name) !== initialValue;
      return isAccepted;
    };
    if (accepts(ANYTHING)) return definition;
    const types = Object.entries(SAMPLES).flatMap(([type, value]) => {
      if (!accepts(value)) return [];
      return type + (accepts(`${value}, ${value}`) ? "#" : accepts(`${value} ${value}`) ? "+" : "");
    });
    // Keywords cannot be guessed, so any is let in where the initial value is one.
    if (/^[a-z-]+$/i.test(initialValue)) types.push("<custom-ident>");
    return { ...definition, syntax: types.join("|") || "*" };
  });
  outer.remove();
  return definitions;
}

export function mirrorRegisteredProperties({ mirror, styles, stage }: MirrorSession): Undo {
  return mirror.watchRoots((live, copies) => {
    if (!isDocument(live)) return undefined;
    const register = (read: () => PropertyDefinition): void => {
      for (const eye of copies as Document[]) {
        try {
          eye.defaultView?.CSS.registerProperty(read());
        } catch {
          // The page forged the event, or has a name that is taken.
        }
      }
    };
    // The probe needs elements of our own, and a frame's document has none.
    const found = live === document ? probe(stage.root, (name) => styles.mentions.has(`@property ${name}`)) : [];
    for (const definition of found) register(() => definition);
    return listen<CustomEvent>(live, PROPERTY_REGISTERED, ({ detail }) => register(() => JSON.parse(detail)));
  });
}
