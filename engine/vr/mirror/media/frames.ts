import { openInertDocument } from "../../../core/dom/inert-document.ts";
import { createHtml } from "../../../core/dom/nodes.ts";
import { Cleanup, listen, type Undo } from "../../../core/undo.ts";
import { HOOK_FRAME } from "../hook/events.ts";
import type { MirrorSession } from "../session.ts";

export const FRAMES = "iframe, frame, object, embed, fencedframe";

/** The document in a frame, if it is one that this page may read. Plug-ins such as the PDF viewer have none to copy. */
function documentIn(live: Element): Document | null {
  try {
    const frame = live as Partial<HTMLIFrameElement>;
    const inner = frame.contentDocument ?? frame.getSVGDocument?.() ?? null;
    return inner?.contentType === "application/pdf" ? null : inner;
  } catch {
    return null;
  }
}

export function hasStandIn(live: Element): boolean {
  return /^(i|fenced)?frame$|^object$|^embed$/.test(live.localName) && !documentIn(live);
}

/** Where a frame that cannot be mirrored can be opened instead. */
export function standInUrl(live: Element): URL | null {
  const address = live.getAttribute(live.localName === "object" ? "data" : "src");
  const url = address && URL.canParse(address, live.baseURI) ? new URL(address, live.baseURI) : null;
  return url && /^https?:$/.test(url.protocol) ? url : null;
}

export function drawStandIn(eye: Document, live: Element): void {
  const url = standInUrl(live);
  const root = createHtml(eye, "html");
  root.style.cssText = `display: grid; place-content: center; gap: .3em; height: 100%; overflow: hidden; text-align: center;
    background: #1b2233; color: #b8c4e0; font: 14px/1.3 system-ui, sans-serif`;
  const title = root.appendChild(createHtml(eye, "b"));
  title.style.cssText = "color: #fff; font-size: 18px";
  title.textContent = live.getAttribute("title") || "Embedded content";
  root.append(`${url?.host ?? "It"} cannot be shown in VR. Click for choices.`);
  eye.append(root);
}

/** Mirrors same-origin frames into blank ones, so nothing loads or runs twice. Any other gets a labelled stand-in. */
export function mirrorFrames({ mirror, loop }: MirrorSession): Undo {
  return mirror.watch<HTMLIFrameElement>(FRAMES, (live, copies) => {
    if (!copies[0].contentDocument) return undefined;
    const cleanup = new Cleanup();
    const inner = documentIn(live);
    const mode = inner?.compatMode;
    const check = (): void => {
      if (documentIn(live) !== inner || inner?.compatMode !== mode) mirror.refresh(live);
    };
    cleanup.add(loop.on("styles", check), listen(live, "load", check));
    cleanup.add(
      mirror.attributeChanged.on(
        (changed, name) => changed === live && !inner && /^(src|data)$/.test(name) && mirror.refresh(live),
      ),
    );
    if (inner) live.dispatchEvent(new Event(HOOK_FRAME, { composed: true }));

    Promise.all(copies.map((copy) => openInertDocument(copy, inner ?? document))).then(
      (eyes) => {
        if (cleanup.done) return;
        if (inner) cleanup.add(mirror.addDocument(inner, eyes));
        else for (const eye of eyes) drawStandIn(eye, live);
      },
      // The copy was removed while it opened.
      () => {},
    );
    return cleanup.run;
  });
}
