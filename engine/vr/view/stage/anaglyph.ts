// A half-colour anaglyph: the left eye's brightness in red, and the right eye's own green and blue.
// Full colour would leave red or blue text invisible to one eye.
import { createSvg } from "./create-svg.ts";
import type { Eye } from "./eye.ts";

const MATRICES = {
  left: ".299 .587 .114 0 0  0 0 0 0 0  0 0 0 0 0  0 0 0 1 0",
  right: "0 0 0 0 0  0 1 0 0 0  0 0 1 0 0  0 0 0 1 0",
};

/** Colours the eyes, which lie on one another, and adds them up. */
export function blendAsAnaglyph(eyes: Eye[]): void {
  for (const { side, element } of eyes) {
    const id = `vr-anaglyph-${side}`;
    const region = { x: 0, y: 0, width: 1, height: 1, "color-interpolation-filters": "sRGB" };
    const filter = createSvg("filter", { id, ...region }, createSvg("feColorMatrix", { values: MATRICES[side] }));
    element.append(createSvg("svg", { width: 0, height: 0 }, filter));
    Object.assign(element.style, { filter: `url(#${id})`, mixBlendMode: side === "right" ? "screen" : "" });
  }
}
