import { isDocument } from "../../../core/dom/nodes.ts";
import { listen, type Undo, undoAll } from "../../../core/undo.ts";
import type { MirrorSession } from "../session.ts";

/** Shares the faces that script made with the eyes. Those declared in CSS arrive with their sheets, and refuse this. */
export function mirrorFonts({ mirror, loop }: MirrorSession): Undo {
  return mirror.watchRoots((live, copies) => {
    if (!isDocument(live)) return undefined;
    const eyes = copies as Document[];
    let known = new Set<FontFace>();
    const sync = (): void => {
      const faces = new Set<FontFace>();
      // Firefox content scripts cannot iterate a font set.
      live.fonts.forEach((face) => void faces.add(face));
      for (const eye of eyes) {
        for (const face of known) if (!faces.has(face)) eye.fonts.delete(face);
        for (const face of faces) {
          try {
            if (!known.has(face)) eye.fonts.add(face);
          } catch {}
        }
      }
      known = faces;
    };
    sync();
    return undoAll(
      listen(live.fonts, "loadingdone", sync),
      loop.on("styles", () => live.fonts.size !== known.size && sync()),
      () => {
        for (const eye of eyes) for (const face of known) eye.fonts.delete(face);
      },
    );
  });
}
