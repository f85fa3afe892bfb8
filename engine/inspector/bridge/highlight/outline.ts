import { createHtml, HTML_NAMESPACE, SVG_NAMESPACE } from "../../../core/index.ts";
import { type Corner, leafShape } from "../meshes/leaf-shape.ts";

const LAYER_STYLE = "all: initial; position: fixed; inset: 0; pointer-events: none";
/** A leaf smaller than this would be lost in the model, so it also gets a ring. */
const RING_RADIUS_PX = 16;
/** A tint, then a dark line under a light one, which shows on any colour. */
const PAINTS = [
  { stroke: "none", width: 0, fill: "#5ee0ff40" },
  { stroke: "#0b0f19", width: 4, fill: "none" },
  { stroke: "#c8f4ff", width: 2, fill: "none" },
];

function pathOf(contours: Corner[][]): string {
  return contours.map((contour) => (contour.length > 0 ? `M${contour.join(" ")}Z` : "")).join("");
}

function ringAround(x: number, y: number, radius: number): string {
  const half = (across: number): string => `a1 1 0 0 0 ${across} 0`;
  return `M${x - radius} ${y}${half(2 * radius)}${half(-2 * radius)}`;
}

/** How many of a document's px make one on the screen. The panel layout shows the page much reduced. */
function pxPerScreenPx(owner: Document): number {
  const frame = owner.defaultView?.frameElement as HTMLElement | null | undefined;
  return frame ? Math.min(4, frame.offsetWidth / frame.getBoundingClientRect().width || 1) : 1;
}

/** No API maps a point through perspective, so the browser is asked where it puts an empty box at each corner. */
function cornersInViewport(leaf: Element): Corner[][] {
  const { clientLeft, clientTop } = leaf;
  const probes = leafShape(leaf).map((contour) =>
    contour.map(([x, y]) => {
      const probe = createHtml(leaf.ownerDocument, "span");
      const rules = ["all: initial", "position: absolute", `left: ${x - clientLeft}px`, `top: ${y - clientTop}px`];
      probe.style.cssText = rules.map((rule) => `${rule} !important`).join(";");
      return probe;
    }),
  );
  leaf.append(...probes.flat());
  const contours = probes.map((contour) =>
    contour.map((probe) => probe.getBoundingClientRect()).map(({ x, y }): Corner => [x, y]),
  );
  for (const probe of probes.flat()) probe.remove();
  return contours;
}

function boxAround(leaves: Element[]): Corner[] {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const leaf of leaves) {
    const box = leaf.getBoundingClientRect();
    if (box.width === 0 && box.height === 0) continue;
    [left, top] = [Math.min(left, box.left), Math.min(top, box.top)];
    [right, bottom] = [Math.max(right, box.right), Math.max(bottom, box.bottom)];
  }
  const xs = [left, right, right, left];
  return left > right ? [] : xs.map((x, index): Corner => [x, index < 2 ? top : bottom]);
}

/** A mark in one document's top layer: the exact shape of one leaf, or a box around several. */
export class Outline {
  readonly owner: Document;
  #host: Element;
  #pxPerScreenPx: number;
  #paths: SVGPathElement[];
  #drawn: { leaf: Element; state: string } | null = null;

  constructor(owner: Document) {
    this.owner = owner;
    this.#pxPerScreenPx = pxPerScreenPx(owner);
    this.#host = owner.createElementNS(HTML_NAMESPACE, "cssvr-outline");
    (this.#host as HTMLElement).style.cssText = "display: contents !important";
    const layer = this.#host.attachShadow({ mode: "open" }).appendChild(createHtml(owner, "div"));
    layer.style.cssText = LAYER_STYLE;
    layer.popover = "manual";
    const svg = layer.appendChild(owner.createElementNS(SVG_NAMESPACE, "svg"));
    svg.style.cssText = "display: block; width: 100%; height: 100%; stroke-linejoin: round";
    this.#paths = PAINTS.map(({ stroke, width, fill }) => {
      const path = svg.appendChild(owner.createElementNS(SVG_NAMESPACE, "path"));
      Object.assign(path.style, { stroke, fill, strokeWidth: `${width * this.#pxPerScreenPx}px` });
      return path;
    });
    owner.documentElement.append(this.#host);
    layer.showPopover();
  }

  aroundLeaf(leaf: Element): void {
    const { x, y, width, height } = leaf.getBoundingClientRect();
    const state = [x, y, width, height, leaf.getAttribute("style")].join();
    if (this.#drawn?.leaf === leaf && this.#drawn.state === state) return;
    const radius = RING_RADIUS_PX * this.#pxPerScreenPx;
    const ring = Math.hypot(width, height) < radius * 1.5 ? ringAround(x + width / 2, y + height / 2, radius) : "";
    this.#draw(pathOf(cornersInViewport(leaf)), ring);
    this.#drawn = { leaf, state };
  }

  aroundAll(leaves: Element[]): void {
    this.#drawn = null;
    this.#draw(pathOf([boxAround(leaves)]), "");
  }

  remove(): void {
    this.#host.remove();
  }

  #draw(outline: string, ring: string): void {
    this.#paths[0].setAttribute("d", outline);
    for (const path of this.#paths.slice(1)) path.setAttribute("d", outline + ring);
  }
}
