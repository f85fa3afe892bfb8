// A script places a menu or a tooltip by coordinates from the live layout. In the eyes its trigger is elsewhere, so the
// popup is moved until it stands beside the trigger as it does on the page.
import { matches, styleOf } from "../../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import type { Point } from "../../../math/plane.ts";
import { SELECTED_CLASS } from "../../mirror/tree/marks.ts";
import type { ViewSession } from "../session.ts";
import { addToStyle } from "../shift.ts";
import { besideTrigger, gapBetween } from "./popup-geometry.ts";

const PLACED = /(^|[ ;])(left|right|top|bottom|inset|transform|translate): [^;]*[1-9][\d.]*px/;
const POPUP_ROLES = "[role=menu], [role=listbox], [role=tooltip], [role=dialog], [popover], dialog";
const TRIGGERS = "a, button, input, select, textarea, summary, [role], [tabindex]";
/** A popup is no further than this from what opened it. */
const MAX_GAP_PX = 32;
const MAX_POPUPS = 24;

function isPopup(live: Element): boolean {
  const { position, zIndex, boxShadow } = styleOf(live);
  if (position !== "absolute" && position !== "fixed") return false;
  if (matches(live, POPUP_ROLES) || live.parentNode === document.body) return true;
  // The rows of a virtual list, the tiles of a map and the bricks of a masonry wall come in runs.
  const isTwin = (other: Element | null): boolean =>
    other?.localName === live.localName &&
    other.className === live.className &&
    PLACED.test(other.getAttribute("style") ?? "");
  if (isTwin(live.previousElementSibling) || isTwin(live.nextElementSibling)) return false;
  return Number(zIndex) > 0 || boxShadow !== "none" || live.querySelector(POPUP_ROLES) !== null;
}

/** Keeps script-placed popups at their triggers, and on the panel, while the eyes have a layout of their own. */
export function placePopups({ layout, stage, mirror, scroll, loop }: ViewSession): Undo {
  if (layout !== "panel") return () => {};
  const [eye] = stage.documents;
  const popups = new Map<Element, { trigger?: Element; copy?: Element; shift: Point; undo?: Undo }>();
  const suspects = new Set<Element>();
  let isStale = false;

  /** The most telling first: what names the popup, then what is gazed at, focused or open. */
  function findTrigger(live: Element, box: DOMRect): Element | undefined {
    const ids = [live, ...live.querySelectorAll(`:scope > [id]`)].flatMap(({ id }) => (id ? CSS.escape(id) : []));
    const naming = ids.flatMap((id) => ["controls", "describedby", "owns"].map((name) => `[aria-${name}~=${id}]`));
    const gazed = [...eye.getElementsByClassName(SELECTED_CLASS)].flatMap((copy) => mirror.liveOf(copy) ?? []).at(-1);
    const candidates = [
      ...(naming.length > 0 ? document.querySelectorAll(naming.join()) : []),
      gazed?.closest(TRIGGERS),
      gazed,
      document.activeElement?.closest(TRIGGERS),
      ...document.querySelectorAll("[aria-expanded=true]"),
      live.previousElementSibling,
    ];
    return candidates.find(
      (other): other is Element =>
        !!other &&
        !live.contains(other) &&
        !!mirror.copiesOf(other)[0]?.getClientRects().length &&
        gapBetween(other.getBoundingClientRect(), box) <= MAX_GAP_PX,
    );
  }

  /** Where a copy would be if it had no depth. */
  function flatBoxOf(copy: Element): DOMRect {
    const box = copy.getBoundingClientRect();
    box.x -= stage.lifts.around(copy, eye)?.shifts[0] ?? 0;
    return box;
  }

  function place(live: Element): void {
    const popup = popups.get(live);
    const copies = mirror.copiesOf(live);
    if (!popup) return;
    const box = live.getBoundingClientRect();
    if (!stage.hasOwnShape || !copies[0] || box.width * box.height === 0) {
      popup.undo?.();
      return void popups.delete(live);
    }
    if (popup.copy !== copies[0]) Object.assign(popup, { copy: copies[0], shift: { x: 0, y: 0 } });
    const isStillBeside =
      popup.trigger?.isConnected && gapBetween(popup.trigger.getBoundingClientRect(), box) <= MAX_GAP_PX;
    if (!isStillBeside)
      popup.trigger = findTrigger(live, box) ?? (popup.trigger?.isConnected ? popup.trigger : undefined);
    const [trigger] = popup.trigger ? mirror.copiesOf(popup.trigger) : [];
    const now = flatBoxOf(copies[0]);
    const wanted = besideTrigger(
      {
        popup: box,
        trigger: trigger && popup.trigger?.getBoundingClientRect(),
        viewport: { width: innerWidth, height: innerHeight },
      },
      { popup: now, trigger: trigger && flatBoxOf(trigger), viewport: stage.panel },
      styleOf(live).position === "fixed",
    );
    if (Math.hypot(wanted.x - now.x, wanted.y - now.y) < 1) return;
    const shift = { x: Math.round(popup.shift.x + wanted.x - now.x), y: Math.round(popup.shift.y + wanted.y - now.y) };
    popup.undo?.();
    Object.assign(popup, {
      shift,
      undo: undoAll(...copies.map((copy) => addToStyle(copy, { translate: `${shift.x}px ${shift.y}px` }))),
    });
  }

  const suspect = (live: Element): undefined => {
    if (stage.hasOwnShape && live.ownerDocument === document && PLACED.test(live.getAttribute("style") ?? ""))
      suspects.add(live);
  };
  const update = (): void => {
    for (const live of suspects) {
      if (popups.size < MAX_POPUPS && !popups.has(live) && live.isConnected && isPopup(live))
        popups.set(live, { shift: { x: 0, y: 0 } });
    }
    if (isStale || suspects.size > 0) for (const live of [...popups.keys()]) place(live);
    suspects.clear();
    isStale = false;
  };
  const markStale = (): void => {
    isStale = true;
  };
  return undoAll(
    mirror.watch("[style*=px]", suspect),
    mirror.attributeChanged.on(suspect),
    mirror.listen(["toggle"], ({ target }) => suspect(target as Element)),
    stage.resized.on(() => {
      markStale();
      if (stage.hasOwnShape && eye.documentElement) document.querySelectorAll("[style*=px]").forEach(suspect);
    }),
    scroll.moved.on(markStale),
    mirror.changed.on(markStale),
    mirror.changed.on(update),
    loop.on("media", update),
  );
}
