import { Cleanup, type Undo } from "../../core/undo.ts";
import { focusPath } from "../mirror/state/focus.ts";
import type { Hud } from "./hud.ts";
import { takesText } from "./keyboard/field-target.ts";
import type { HudChunks } from "./session.ts";
import { withChunk } from "./with-chunk.ts";

type Name = keyof HudChunks["widgets"]["lazyFeatures"];

/** Starts each feature that few pages need, from the widgets chunk, once the page turns out to need it. */
export function startLazyFeatures(hud: Hud): Undo {
  const { session } = hud;
  const { styles, mirror, loop, host, hiddenFrames } = session;
  const cleanup = new Cleanup();
  const started = new Set<Name>();
  const start = (name: Name): undefined => {
    if (!started.has(name)) withChunk(hud, "widgets", ({ lazyFeatures }) => cleanup.add(lazyFeatures[name](session)));
    started.add(name);
  };
  const followSelection = (root: Node): undefined => {
    if ((root as Partial<Document>).getSelection?.()?.isCollapsed === false) start("mirrorHighlights");
  };
  cleanup.add(
    loop.on("styles", () => {
      if (styles.mentions.has("::scroll-")) start("serveScrollControls");
      if (styles.mentions.has("::highlight")) start("mirrorHighlights");
      if (styles.mentions.has("::part")) start("mirrorPartStates");
      if (hiddenFrames.size > 0) start("hideFrames");
      if (!started.has("showCaret") && takesText(focusPath(host).at(-1))) start("showCaret");
    }),
    mirror.watch("[interestfor]", () => start("serveInterestInvokers")),
    mirror.watch("animate, animateMotion, animateTransform, set", () => start("mirrorSvgAnimations")),
    mirror.listen(["selectionchange"], ({ target }) => followSelection(target as Node)),
  );
  followSelection(document);
  return cleanup.run;
}
