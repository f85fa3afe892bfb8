import { findAnchor, heightOfAnchor } from "../../../view/layout/scroll-anchor.ts";
import type { Hud } from "../../hud.ts";
import type { HudSession } from "../../session.ts";
import { showReturnButton } from "./return-button.ts";

/**
 * The eyes have a layout of their own, so the page's scroll offset says only roughly where they were. Gives the function
 * that puts a later session's eyes there exactly, unless the page has been scrolled since.
 */
function markPlace({ stage, mirror }: HudSession): (next: HudSession) => void {
  const root = stage.documents[0].scrollingElement;
  const itself = (copy: Element): Element => copy;
  const anchor = root?.scrollTop ? findAnchor(root, 0, itself, itself) : undefined;
  const [live, y] = anchor ? [mirror.liveOf(anchor.copy), heightOfAnchor(anchor, itself)] : [];
  const leftAt = scrollY;
  return (next) => {
    const scroller = document.scrollingElement;
    if (!anchor || !live || y === undefined || !scroller || scrollY !== leftAt) return;
    next.farBlocks.reveal(live);
    // Blocks open around it, and those above push it down.
    for (let round = 0; round < 2; round++) {
      next.scroll.settle();
      const now = heightOfAnchor(anchor, () => next.mirror.copiesOf(live)[0]) ?? y;
      if (Math.abs(now - y) >= 1) next.scroll.scrollBy(scroller, 0, now - y, 0);
    }
  };
}

/** Gives the user the flat page, scrolled to `subject`, and a button that brings VR back. */
export function stepOut({ session }: Hud, subject?: Element): void {
  subject?.scrollIntoView({ block: "nearest", inline: "nearest", behavior: "instant" });
  const restorePlace = markPlace(session);
  const { head, layout, host } = session;
  // As on entering, the panel will hang wherever the phone then points.
  if (head.tracked && layout === "panel") head.look({ yaw: 0 });
  session.stepOut((stepIn) => showReturnButton(host, () => stepIn(restorePlace)));
}
