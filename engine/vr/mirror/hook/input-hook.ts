import type { Interceptor, Trap } from "./interceptor.ts";
import { ask, type Topic } from "./questions.ts";

/** Escapes and strings are matched too, so that a `:hover` in them is passed over. */
const HOVER = /\\.|"(?:\\.|[^"])*"|'(?:\\.|[^'])*'|(:hover)(?![\w-])/gi;

/** The selector, with `:hover` standing for what the gaze is on. */
function withGazeHover(node: Node | undefined, selector: unknown): unknown {
  if (typeof selector !== "string" || !/:hover/i.test(selector) || !node?.getRootNode) return selector;
  const hovered = ask(node.getRootNode(), "hovered");
  return hovered === undefined
    ? selector
    : selector.replace(HOVER, (text, hover) => (hover ? `:is(${hovered})` : text));
}

/** Offers the engine each call that would put something outside the eyes' sight, or that asks about the pointer. */
export function hookInput(hook: Interceptor): void {
  const { realm } = hook;
  const { document } = realm;

  hook.around(realm, "open alert confirm prompt", (_self, args, proceed, name) => {
    const reply = ask(document, name as Topic, ...args);
    if (reply === undefined) return proceed();
    return name === "alert" ? undefined : reply;
  });

  // A control that is in the page also has its click heard there. One that is not is asked about through the document.
  const pick: Trap<HTMLInputElement> = (control, _args, proceed, name) => {
    const isUnheard = name === "showPicker" || (control?.type === "file" && !control.isConnected);
    return isUnheard && ask(control?.isConnected ? control : document, "showPicker") ? undefined : proceed();
  };
  for (const owner of ["HTMLInputElement", "HTMLSelectElement"]) hook.around(owner, "showPicker", pick);
  hook.around("HTMLElement", "click", pick);

  const capturing = "setPointerCapture releasePointerCapture hasPointerCapture";
  hook.around<Element>("Element", capturing, (element, [id], proceed, name) => {
    const reply = element?.isConnected ? ask(element, name as Topic, id) : undefined;
    if (reply === undefined) return proceed();
    return name === "hasPointerCapture" ? reply : undefined;
  });

  const selecting = "matches webkitMatchesSelector closest querySelector querySelectorAll";
  for (const owner of ["Element", "Document", "DocumentFragment"]) {
    hook.around<Node>(owner, selecting, (node, [selector], proceed) => {
      const rewritten = withGazeHover(node, selector);
      return rewritten === selector ? proceed() : proceed([rewritten]);
    });
  }
  // jQuery's `.is(":hover")` goes through a `matches` that it took when it loaded.
  hook.around(Reflect.get(realm, "jQuery")?.find, "matchesSelector", (_self, [element, selector], proceed) =>
    proceed([element, withGazeHover(element as Node, selector)]),
  );

  const hitTesting = "elementFromPoint elementsFromPoint caretPositionFromPoint caretRangeFromPoint";
  for (const owner of ["Document", "ShadowRoot"]) {
    hook.around<Document | ShadowRoot>(owner, hitTesting, (root, args, proceed, name) => {
      if ((root?.ownerDocument ?? root) !== document) return proceed();
      ask(document, "uncover");
      try {
        const found = proceed();
        // The eyes may show a part of the page that is outside its own viewport, where the browser finds nothing.
        const pointed = !found && name === "elementFromPoint" && ask(root, "pointed", ...args);
        return pointed ? root.querySelector(String(pointed)) : found;
      } finally {
        ask(document, "cover");
      }
    });
  }
}
