import { createHtml } from "../../../core/dom/nodes.ts";
import { describeElement } from "../../../core/problems.ts";
import { listen, type Undo, undoAll } from "../../../core/undo.ts";
import type { MirrorSession } from "../session.ts";

function snapshot(live: HTMLImageElement): string | null {
  const canvas = Object.assign(createHtml(document, "canvas"), {
    width: live.naturalWidth,
    height: live.naturalHeight,
  });
  try {
    canvas.getContext("2d")?.drawImage(live, 0, 0);
    return canvas.toDataURL();
  } catch {
    return null;
  }
}

/** An image may not load a second time: its blob URL was revoked, or the address it was relative to has changed. */
export function repairImages({ mirror, problems }: MirrorSession): Undo {
  const repair = (copy: HTMLImageElement): void => {
    const live = mirror.liveOf(copy);
    if (!live || copy.src.startsWith("data:")) return;
    if (!live.complete || live.naturalWidth === 0) return;
    const source =
      copy.currentSrc !== live.currentSrc && copy.src !== live.currentSrc ? live.currentSrc : snapshot(live);
    if (source) {
      copy.removeAttribute("srcset");
      copy.src = source;
      return;
    }
    const cause = "The image shows on the page, but could not be loaded again for the eyes.";
    problems.report({ code: "image-unavailable", place: describeElement(live), cause, advice: "Reload the page." });
  };
  const onEyeError = ({ target }: Event): void => {
    if ((target as Element).localName === "img") repair(target as HTMLImageElement);
  };
  // Pages often revoke the URL as soon as their own image has it, which may be after the copy has failed.
  const onLiveLoad = ({ target }: Event): void => {
    if ((target as Element).localName !== "img") return;
    for (const copy of mirror.copiesOf(target as HTMLImageElement)) {
      if (copy.complete && copy.naturalWidth === 0 && copy.src === (target as HTMLImageElement).src) repair(copy);
    }
  };
  return undoAll(
    mirror.watchRoots((_live, copies) =>
      undoAll(...copies.map((copy) => listen(copy, "error", onEyeError, { capture: true }))),
    ),
    mirror.listen(["load"], onLiveLoad),
  );
}
