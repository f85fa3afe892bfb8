// `::scroll-button()` and `::scroll-marker`. The hit test gives only their originating element, and only a real click
// works them. Which one is under the gaze is found by hit testing again with all but one of them let through.
import { styleOf } from "../../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import type { Point } from "../../../math/plane.ts";
import type { Region } from "../../input/gaze/target.ts";
import type { HudSession } from "../session.ts";

const PROBE = "data-vr-probe";
/** How far a button scrolls, as a share of the scroller. */
const PAGE_SHARE = 0.85;
const BUTTONS = { up: [0, -1], down: [0, 1], left: [-1, 0], right: [1, 0] };
const PSEUDO_ELEMENTS = [...Object.keys(BUTTONS).map((way) => `::scroll-button(${way})`), "::scroll-marker"];
const CSS = [
  ...["", "::before", "::after", ...PSEUDO_ELEMENTS].map(
    (pseudo) => `[${PROBE}]${pseudo} { pointer-events: none !important }`,
  ),
  ...PSEUDO_ELEMENTS.map((pseudo) => `[${PROBE}][${PROBE}="${pseudo}"]${pseudo} { pointer-events: auto !important }`),
].join("\n");

function pseudoElementAt(copy: Element, { x, y }: Point): string | undefined {
  const drawn = PSEUDO_ELEMENTS.filter((pseudo) => !/^(none|normal|)$/.test(getComputedStyle(copy, pseudo).content));
  const found = drawn.find((pseudo) => {
    copy.setAttribute(PROBE, pseudo);
    return (copy.getRootNode() as Document).elementFromPoint(x, y) === copy;
  });
  copy.removeAttribute(PROBE);
  return found;
}

export function serveScrollControls({ gaze, mirror, styles }: HudSession): Undo {
  /** What tells a dwell on one control from a dwell on the next. */
  const identities = new WeakMap<Element, Record<string, Element>>();

  const regionAt = (copy: Element, point: Point): Region | null => {
    const live = mirror.liveOf(copy);
    const pseudo = live && pseudoElementAt(copy, point);
    if (!live || !pseudo) return null;
    const known = identities.get(copy) ?? {};
    identities.set(copy, known);
    known[pseudo] ??= document.createElement("i");
    const activate = (): void => {
      gaze.pointer.click(live, gaze.target?.point ?? point);
      const way = Object.entries(BUTTONS).find(([name]) => pseudo.includes(`(${name})`))?.[1];
      if (way) live.scrollBy(way[0] * live.clientWidth * PAGE_SHARE, way[1] * live.clientHeight * PAGE_SHARE);
      else scrollToMarked(live);
    };
    return { copies: [known[pseudo]], clickable: true, activate };
  };
  return undoAll(styles.addEyeCss(CSS), gaze.addRegion(regionAt));
}

/** Scrolls the box that has the markers, and none around it. */
function scrollToMarked(item: Element): void {
  const [block, inline = block] = styleOf(item).scrollSnapAlign.replaceAll("none", "start").split(" ");
  item.scrollIntoView({ block, inline, container: "nearest" } as ScrollIntoViewOptions);
}
