import { createHtml, styleOf } from "../../../core/dom/nodes.ts";
import { isRecord } from "../../../core/schema/index.ts";
import { type Field, measureField, placeInField } from "../../hud/widgets/caret/measure-field.ts";
import { paintNotice } from "../../mirror/media/painting.ts";
import { setOpenState } from "../../mirror/state/top-layer.ts";
import type { Handlers } from "../link/messages.ts";
import type { UPDATES } from "../link/protocol.ts";
import type { CopyTree } from "./copy-tree.ts";

const CARET_PX = 2;
const SELECTION_COLOR = "#3367d166";
const LAYER_CSS =
  "all: initial !important; position: fixed !important; inset: 0 auto auto 0 !important; pointer-events: none !important";

async function drawPicture(canvas: HTMLCanvasElement, dataUrl: string): Promise<void> {
  const image = Object.assign(createHtml(document, "img"), { src: dataUrl });
  await image.decode();
  const context = canvas.getContext("2d");
  context?.clearRect(0, 0, canvas.width, canvas.height);
  context?.drawImage(image, 0, 0, canvas.width, canvas.height);
}

/** The browser checks the keyframes and the timing, and throws if they will not do. */
function animate(element: Element, description: string): Animation | undefined {
  const given: unknown = JSON.parse(description, (_, value: unknown) => (value === "Infinity" ? Infinity : value));
  if (!isRecord(given)) return undefined;
  const animation = element.animate(given.keyframes as Keyframe[], given.timing as KeyframeAnimationOptions);
  animation.playbackRate = Number(given.playbackRate);
  if (given.playState === "paused") animation.pause();
  animation.currentTime = Number(given.currentTime);
  return animation;
}

/** Applies what a tree does not hold: values, pictures, animations, the top layer and the caret. */
export class CopyState {
  #tree: CopyTree;
  #animations = new Map<number, Animation | undefined>();
  #caret: { field: Field; start: number; end: number } | undefined;
  #caretLayer: HTMLElement | undefined;

  constructor(tree: CopyTree) {
    this.#tree = tree;
  }

  readonly updates: Handlers<typeof UPDATES> = {
    value: (id, value, checked, indeterminate) => {
      const field = this.#tree.elementAt(id, "input", "textarea");
      if (field?.localName === "input") Object.assign(field, { checked, indeterminate });
      if (field && field.value !== value) field.value = value;
    },
    selected: (id, indices) => {
      const select = this.#tree.elementAt(id, "select");
      if (select) select.selectedIndex = -1;
      for (const index of indices) Object.assign(select?.options[index] ?? {}, { selected: true });
    },
    assigned: (id, ids) =>
      this.#tree.elementAt(id, "slot")?.assign(...ids.flatMap((each) => (this.#tree.nodeAt(each) as Element) ?? [])),
    "top-layer": (id, state, invoker) => {
      const element = this.#tree.elementAt(id);
      if (element) setOpenState(element, state ?? undefined, this.#tree.elementAt(invoker));
    },
    picture: (id, dataUrl) => {
      const canvas = this.#tree.elementAt(id, "canvas");
      if (canvas && dataUrl) drawPicture(canvas, dataUrl).catch(() => {});
      else if (canvas) paintNotice([canvas], "This picture cannot be shown in VR.");
    },
    animation: (id, target, description) => {
      this.#animations.get(id)?.cancel();
      this.#animations.delete(id);
      const element = this.#tree.elementAt(target);
      if (element && description) this.#animations.set(id, animate(element, description));
    },
    caret: (id, start, end) => {
      const field = this.#tree.elementAt(id, "input", "textarea");
      this.#caret = field && { field, start, end };
    },
  };

  /** After anything that may have moved the field. */
  drawCaret(): void {
    this.#caretLayer?.remove();
    const { field, start = 0, end = 0 } = this.#caret ?? {};
    if (!field?.checkVisibility()) return;
    const layer = createHtml(document, "div");
    this.#caretLayer = layer;
    layer.style.cssText = LAYER_CSS;
    layer.popover = "manual";
    const root = layer.attachShadow({ mode: "closed" });
    field.ownerDocument.documentElement.append(layer);
    layer.showPopover();
    const boxes = measureField(field, start, end, root.appendChild(createHtml(document, "div")));
    // Only a field with real focus scrolls to its caret.
    const last = boxes.at(-1);
    if (last) field.scrollTo(last.right + 2 * CARET_PX - field.clientWidth, last.bottom - field.clientHeight);
    const color = start === end ? styleOf(field).color : SELECTION_COLOR;
    for (const { x, y, width, height } of placeInField(boxes, field)) {
      root.appendChild(createHtml(document, "div")).style.cssText = `position: fixed; left: ${x}px; top: ${y}px;
        width: ${width || CARET_PX}px; height: ${height}px; background: ${color}`;
    }
  }
}
