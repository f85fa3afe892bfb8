import { LEAF_CSS } from "../../mesh/projection/leaf-css.ts";
import { KINDS } from "../kinds.ts";
import { CAMERAS, VIEWERS } from "../scene/scene.ts";

/** Narrows an element's name to those of that name that are ours to lay out. */
export type Ours = (name: string) => string;

export const everyOne: Ours = (name) => name;

const STEERING = "poly-orbit-controls, poly-map-controls, poly-first-person-controls";
const DRAWN = [...KINDS].filter(([, kind]) => "draws" in kind).map(([name]) => name);
const CAMERA_NAMES = CAMERAS.split(", ");

/**
 * A browser files a selector under the name at its end, and tries one that ends in a list on every element of the
 * page. That doubled the cost of styling a leaf.
 */
function each(names: string[], selectorFor: (name: string) => string): string {
  return names.map(selectorFor).join(", ");
}

/** In a layer of its own or with no specificity, so that any rule of the page's wins. */
export function elementCss(ours: Ours): string {
  const ready = ':not(poly-scene *):has(> vrview[data-vr-state="ready"])';
  const [scene, anyDrawn] = [ours("poly-scene"), `:is(${DRAWN.map(ours)})`];
  const inScenes = [...KINDS.keys()].filter((name) => name !== "x-model");
  return `${LEAF_CSS}
${each(DRAWN, (name) => `:where(${ours(name)}:not(poly-scene *, [hidden]))`)} {
  display: inline-block; position: relative; width: 200px; height: 150px; transform-style: preserve-3d;
}
${each(DRAWN, (name) => ours(name) + ready)} { -webkit-text-fill-color: transparent; text-shadow: none; user-select: none; }
${anyDrawn}${ready} > :not(vrleaf, vrview) { display: none !important; }
${each([...CAMERA_NAMES, "poly-scene"], (name) => `:where(${ours(name)}:not([hidden]))`)} {
  display: block; position: relative; width: 100%; height: 100%; aspect-ratio: 2;
}
${each(CAMERA_NAMES, (name) => `:where(${ours(name)})`)} { overflow: clip; }
:where(:is(${CAMERA_NAMES.map(ours)}) ${scene}:not([hidden])) { position: absolute; inset: 0; aspect-ratio: auto; }
${scene} { isolation: isolate; user-select: none; }
${scene}:has(> vrview[data-vr-mode="live"]) { isolation: auto; transform-style: preserve-3d; }
${each(inScenes, (name) => `${scene} ${ours(name)}`)} { display: contents !important; font-size: 0; }
${scene} ${anyDrawn} > :not(vrleaf, vrmesh, vrframe, ${[...KINDS.keys()]}) { display: none !important; }
${scene}:has(> :is(${STEERING}, poly-transform-controls)) { touch-action: none; }
:where(${scene}:has(> :is(${STEERING}))) { cursor: grab; }
:where(poly-viewpoint:not(poly-scene *)), :where([vr-viewpoint]) { cursor: pointer; }
vrview {
  width: 100%; height: 100%; transform-style: preserve-3d;
  /* Leaves inherit none of what hides the fallback, or they would all be styled again when it goes. */
  -webkit-text-fill-color: currentcolor; text-shadow: none; user-select: none;
}
poly-scene > vrview[data-vr-mode="projected"] { transform-style: flat; }
vrview:focus-visible { outline: 2px solid Highlight; outline-offset: -2px; }
vrplane { width: 0; height: 0; pointer-events: none; }
vrplane > * { pointer-events: var(--vr-pointer, auto); }
vrplane[data-vr-draft] > * { pointer-events: none; }
vrplane[data-vr-mode="projected"] { transform-style: flat !important; z-index: 0; box-shadow: inset 0 0 0 1px #00000001; }
vrplane[data-vr-mode="live"] { transform-style: preserve-3d; }
vrmesh[data-vr-shadow] { pointer-events: none; --vr-pointer: none; }
:where(vrmesh[data-vr-selected] vrleaf:not([data-vr-leaf="atlas"])) { background-color: color-mix(in srgb, currentcolor, #4da3ff 45%); }
:where(vrmesh[data-vr-selected] vrleaf[data-vr-leaf="atlas"]), :where(vrmesh[data-vr-selected] vrtile) {
  box-shadow: inset 0 0 0 2048px #4da3ff73;
}
:where(vrstatus) {
  position: absolute; inset: auto 0 0; z-index: 2147483647; max-height: 100%; box-sizing: border-box; overflow: auto;
  font: 12px / 1.35 system-ui, sans-serif; text-align: start; white-space: pre-line; overflow-wrap: anywhere; user-select: text;
}
:where(vrstatus[role="alert"]) { padding: 6px 8px; border-left: 3px solid #e5484d; background: #2b1214; color: #ffdfe0; }
:where(vrstatus[role="progressbar"]) {
  inset: calc(50% - 2px) 20% auto; height: 4px; border-radius: 2px;
  background: linear-gradient(90deg, #4da3ff var(--vr-progress), #8884 0);
}
vrframe { display: none; position: absolute; top: 0; left: 0; transform-origin: 0 0; }
vrframe > iframe { display: block; max-width: none; border: 0; }
vrbuttons { display: contents; }
vrbar { position: absolute; top: 0; left: 0; z-index: 2147483647; display: flex; gap: 6px; width: max-content; transform-origin: 0 0; }
:where(vrbutton) {
  padding: 0 0.7em; border-radius: 1em; background: #101726d9; color: #fff; box-shadow: 0 0 0 1px #fff6;
  font: 600 15px / 2 system-ui, sans-serif; white-space: nowrap; cursor: pointer; pointer-events: auto;
}
:where(vrbutton:is(:hover, :focus-visible, .vr__selected)) { background: #2f6fed; }
`;
}

const READY = ':has(> vrview[data-vr-state="ready"])';

/** What a page's own library draws is hidden in the eyes once they draw the model themselves. */
export const EYE_CSS = `
poly-scene${READY} .polycss-scene { display: none !important; }
:is(${CAMERAS}) > .polycss-camera:has(> poly-scene > vrview[data-vr-state="ready"]) { perspective: none !important; }
html:has(x-model:not([data-vr-undefined])) > canvas:is(#x-model-renderLayer, [style*="pointer-events: none"][style*="position: fixed"]) {
  display: none !important;
}
:where(model-viewer[data-vr-undefined]), :where(model:has(> vrview:not([data-vr-state="empty"]))) {
  display: inline-block; position: relative; overflow: clip;
}
:where(model-viewer[data-vr-undefined]), :where(model:has(> vrview:not([data-vr-state="empty"])):not(:has(> :is(img, picture, video, model-viewer)))) {
  width: 300px; height: 150px;
}
model${READY} { -webkit-text-fill-color: transparent; }
model${READY} > :not(vrview) { visibility: hidden !important; }
model-viewer${READY} { --vr-pages-picture: hidden; --vr-pages-pointer: none; isolation: isolate; }
model-viewer > vrview { z-index: -1; }
:is(${VIEWERS}) > vrview:not([data-vr-state="ready"]) { visibility: hidden; }
:host(model-viewer) .container { pointer-events: var(--vr-pages-pointer, inherit); }
:host(model-viewer) :is(.userInput, .slot.poster, .slot.interaction-prompt, .slot.progress-bar, .slot.pan-target) {
  visibility: var(--vr-pages-picture, inherit);
}
`;

/** In the scene layout a camera is no window: its scene hangs in the viewer's world. */
export const SCENE_LAYOUT_CSS = `
${CAMERAS}, poly-scene, .polycss-camera:has(> poly-scene > vrview[data-vr-state="ready"]) {
  overflow: visible !important; isolation: auto !important; perspective: none !important; transform-style: preserve-3d !important;
}
${CAMERAS}, poly-scene, x-model, poly-mesh:not(poly-scene *), vrview { pointer-events: none; }
vrview { transform-style: preserve-3d !important; }
vrbutton { font-size: 11px !important; }
vrmesh { pointer-events: auto; }
`;

/** The `width` and `height` attributes, as rules, because an inline style would be a change to the page. */
export function sizeRules(element: Element): string[] {
  return ["width", "height"].flatMap((name) => {
    const value = element.getAttribute(name) ?? "";
    const match = /^(\d+(?:\.\d+)?)(px|%)?$/.exec(value);
    return match ? `:where(${element.localName}[${name}="${value}"]) { ${name}: ${match[1]}${match[2] ?? "px"}; }` : [];
  });
}
