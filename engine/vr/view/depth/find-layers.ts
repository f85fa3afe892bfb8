import { ancestry, isPinned, styleOf } from "../../../core/dom/nodes.ts";
import type { Size } from "../../../math/plane.ts";
import type { Layer } from "./assign-depths.ts";
import { authoredDepth, dialogsIn, isBackdrop, isFilled, roleOf } from "./classify.ts";
import { comparePaintOrder, paintKeyOf } from "./paint-order.ts";

export type PageLayer = Layer & { copy: Element; parent?: PageLayer };

/** Boxes this near the panel have their depth before they scroll onto it. */
const NEAR_PX = 400;
/** A wall of shadowed tiles gains nothing from all of them being lifted, and each costs time. */
const MAX_LAYERS = 400;
/** The default panel: 2 m away, which is this many of its px, and seen with 6.4 cm between the pupils. */
const REFERENCE = { distancePx: 640, degrees: 1.83 };

/** The disparity that standing `px` in front of the default panel adds. */
function degreesAt(px: number): number {
  const depth = Math.max(0, Math.min(px, REFERENCE.distancePx / 2));
  return (REFERENCE.degrees * depth) / (REFERENCE.distancePx - depth);
}

/** The candidates that show on or near the panel, and the gazed-at box, in paint order from the back. */
export function findLayers(candidates: Iterable<Element>, gazed: Element | undefined, panel: Size): PageLayer[] {
  const layers = new Map<Element, PageLayer>();
  /** Fixed boxes that fill the panel. A dialog is centred by one, and may have its backdrop in another. */
  const wrappers: Element[] = [];
  let hasBackdrop = false;
  const add = (copy: Element, reason?: Layer["reason"]): void => {
    const box = copy.getBoundingClientRect();
    const isNear = box.bottom > -NEAR_PX && box.top < panel.height + NEAR_PX && box.right > 0 && box.left < panel.width;
    if (!isNear || box.width < 2 || box.height < 2 || layers.size >= MAX_LAYERS) return;
    if (!copy.checkVisibility({ visibilityProperty: true })) return;
    const style = styleOf(copy);
    const depth = authoredDepth(style);
    const role = reason ?? roleOf(copy, style, box, panel);
    const isOpaqueGround =
      role === "ground" &&
      depth === undefined &&
      style.position !== "static" &&
      style.opacity === "1" &&
      isFilled(style, 0.99);
    const authored = depth === undefined ? undefined : degreesAt(depth);
    layers.set(copy, {
      copy,
      box,
      reason: depth === undefined ? role : "author",
      authored,
      isPinned: role !== "ground" && isPinned(style),
      isOpaqueGround,
      degrees: 0,
    });
    if (role !== "ground" || isOpaqueGround) return;
    hasBackdrop ||= isBackdrop(copy, style);
    if (style.position === "fixed") wrappers.push(copy);
  };
  for (const copy of candidates) add(copy);
  for (const wrapper of hasBackdrop ? wrappers : []) for (const copy of dialogsIn(wrapper, panel)) add(copy, "dialog");
  if (gazed && !layers.has(gazed) && gazed.getBoundingClientRect().height < panel.height) add(gazed, "gaze");

  const sorted = [...layers.values()].map((layer) => ({ layer, key: paintKeyOf(layer.copy) }));
  sorted.sort((a, b) => comparePaintOrder(a.key, b.key));
  for (const layer of layers.values()) {
    layer.parent = layers.get(
      ancestry(layer.copy).find((other) => other !== layer.copy && layers.has(other)) as Element,
    );
    // A bar is often built of positioned parts, and only what hangs out of it is a menu.
    const bar = layer.parent?.reason === "bar" ? layer.parent.box : undefined;
    if (bar && layer.reason === "popup" && layer.box.top >= bar.top - 1 && layer.box.bottom <= bar.bottom + 1)
      layer.reason = "cover";
    layer.isGazed = layer.copy === gazed;
    if (layer.isGazed && layer.reason === "cover") layer.reason = "gaze";
  }
  return sorted.map(({ layer }) => layer);
}
