import type { Drawable, Leaf, Style } from "../../engine/mesh/index.ts";
import { LEAF_CSS, leafAttributes } from "../../engine/mesh/index.ts";
import { escapeHtml } from "../escape-html.ts";

/** The side of the square that the leaves are placed in, before it is scaled to the window. */
export const PAGE_BOX = 800;
export const PAGE_PERSPECTIVE = 3 * PAGE_BOX;

function declarations(style: Style): string {
  return Object.entries(style)
    .map(([name, value]) => `${name}:${value}`)
    .join(";");
}

function element(name: string, attributes: Record<string, string>, content = ""): string {
  const list = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeHtml(value)}"`);
  return `<${name}${list.join("")}>${content}</${name}>`;
}

function leafMarkup(leaf: Leaf, plan: Drawable): string {
  const tiles = leaf.tiles?.map((tile) => element("vrtile", { style: declarations(tile) }));
  return element(
    "vrleaf",
    { ...leafAttributes(leaf, plan), style: declarations({ ...leaf.style, ...leaf.paint }) },
    tiles?.join(""),
  );
}

/** `tan(atan2(a, b))` is the ratio of two lengths, which fits the figure to the window with no script. */
const PAGE_CSS = `
html { height: 100%; overflow: hidden; background: radial-gradient(circle at 50% 40%, #434a73, #161829); }
body { margin: 0; }
figure {
  position: absolute; top: 50%; left: 50%; width: ${PAGE_BOX}px; height: ${PAGE_BOX}px; margin: ${-PAGE_BOX / 2}px;
  scale: tan(atan2(100vmin, ${PAGE_BOX}px)); isolation: isolate;
}`;

function spinCss(pitch: number): string {
  return `
figure { perspective: ${PAGE_PERSPECTIVE}px; }
figure > div { height: 100%; transform: rotateX(${-pitch}deg) rotateY(0turn); }
figure > div, vrview { transform-style: preserve-3d; }
@media (prefers-reduced-motion: no-preference) { figure > div { animation: spin 24s linear infinite; } }
@keyframes spin { to { transform: rotateX(${-pitch}deg) rotateY(1turn); } }`;
}

export interface PageContent {
  title: string;
  plan: Drawable;
  leaves: Leaf[];
  atlas: Style;
  /** Present when the leaves are live, and turn. */
  spin?: { pitch: number };
}

export function pageMarkup({ title, plan, leaves, atlas, spin }: PageContent): string {
  const attributes = {
    "data-vr-mode": spin ? "live" : "projected",
    ...(plan.atlas && { "data-vr-atlas": "", style: declarations(atlas) }),
  };
  const mesh = element("vrmesh", attributes, `\n${leaves.map((leaf) => leafMarkup(leaf, plan)).join("\n")}\n`);
  return `<!doctype html>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<style>${PAGE_CSS}${spin ? spinCss(spin.pitch) : ""}${LEAF_CSS}</style>
${element("figure", { role: "img", "aria-label": title }, `<div><vrview>${mesh}</vrview></div>`)}
`;
}
