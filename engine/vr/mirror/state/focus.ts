import { ancestry, isDocument, matches } from "../../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import type { DocumentAccess } from "../../environment/platform.ts";
import type { CopySession } from "../session.ts";
import { stateMark } from "../tree/marks.ts";
import { Marker } from "./marker.ts";

/** The body is also the active element while nothing has focus. */
function hasFocus(element: Element): boolean {
  const { body } = element.ownerDocument;
  return element !== body || body.isContentEditable || matches(body, ":focus");
}

/** The focused element, and before it each shadow host and frame on the way in. */
export function focusPath(host: DocumentAccess): Element[] {
  const path: Element[] = [];
  for (let element = document.activeElement; element && hasFocus(element); ) {
    path.push(element);
    const inner = host.shadowRootOf(element) ?? (element as Partial<HTMLIFrameElement>).contentDocument;
    element = inner?.activeElement ?? null;
  }
  return path;
}

/** What `:target` matches: unlike the URL's fragment, it is not changed by the History API. */
function targetOf(live: Document): Element[] {
  return live.location?.hash ? [live.querySelector(":target") ?? []].flat() : [];
}

/** Marks the copies of whatever has focus, is the URL's target or is full screen. Copies never take real focus. */
export function mirrorFocus({ mirror, host, loop }: CopySession): Undo {
  const [focus, within, visible, target, fullscreen] = (
    ["focus", "focus-within", "focus-visible", "target", "fullscreen"] as const
  ).map((state) => Marker.ofAttribute(stateMark(state)));
  const documents = new Map<Document, { url: string; target: Element[] }>();

  const sync = (): void => {
    const path = focusPath(host);
    const inner = path.slice(-1);
    focus.markCopiesOf(
      path.filter((element) => matches(element, ":focus")),
      mirror,
    );
    visible.markCopiesOf(
      inner.filter((element) => matches(element, ":focus-visible")),
      mirror,
    );
    within.markCopiesOf(
      ancestry(inner[0] ?? null, document).filter((element) => matches(element, ":focus-within")),
      mirror,
    );
    for (const [live, known] of documents) {
      // Searching the document costs too much to do each frame.
      if (known.url !== live.URL) documents.set(live, { url: live.URL, target: targetOf(live) });
    }
    target.markCopiesOf(
      [...documents.values()].flatMap((known) => known.target),
      mirror,
    );
    fullscreen.markCopiesOf(
      [...documents.keys()].flatMap((live) => live.fullscreenElement ?? []),
      mirror,
    );
  };

  return undoAll(
    mirror.watchRoots((live) => {
      if (!isDocument(live)) return undefined;
      documents.set(live, { url: "", target: [] });
      return () => documents.delete(live);
    }),
    mirror.changed.on(sync),
    loop.on("mirror", sync),
  );
}
