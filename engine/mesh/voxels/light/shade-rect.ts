import type { VoxelRect } from "../../model.ts";
import { linearToSrgb, srgbToLinear } from "../../srgb.ts";
import type { LightField } from "./light-field.ts";
import { placementOf } from "./lit-faces.ts";

/** Brighter values are eased toward 1 rather than cut off. */
const SHOULDER = 0.8;
const STEPS_PER_UNIT = 4096;
const BRIGHTEST = 3;

/** Multiplies rectangles' colours by traced light. */
export class RectShader {
  #toLinear = Float32Array.from({ length: 256 }, (_, value) => srgbToLinear(value / 255));
  #toDisplay = Uint8Array.from({ length: BRIGHTEST * STEPS_PER_UNIT + 1 }, (_, step) => {
    const value = step / STEPS_PER_UNIT;
    const eased = value < SHOULDER ? value : 1 - (1 - SHOULDER) * Math.exp((SHOULDER - value) / (1 - SHOULDER));
    return Math.round(255 * linearToSrgb(eased));
  });

  constructor(private readonly field: LightField) {}

  /** `firstFace` is the place of the rectangle's top left face in the field. */
  shade(rect: VoxelRect, firstFace: number): VoxelRect {
    const { columns, rows } = placementOf(rect);
    const own = rect.width / columns;
    const scale = Math.max(own, this.field.detail);
    const [width, height] = [columns * scale, rows * scale];
    const texels = new Uint8Array(width * height * 4);
    for (let y = 0, at = 0; y < height; y++) {
      for (let x = 0; x < width; x++, at += 4) {
        const source = Math.floor((y * own) / scale) * rect.width + Math.floor((x * own) / scale);
        const face = firstFace + Math.floor(y / scale) * columns + Math.floor(x / scale);
        const glow = (rect.glow?.[source] ?? 0) / 255;
        for (let i = 0; i < 3; i++) {
          const light = this.field.at(face, ((x % scale) + 0.5) / scale, ((y % scale) + 0.5) / scale, i);
          const value = this.#toLinear[rect.texels[source * 4 + i]] * Math.max(light, light + glow * (1 - light));
          texels[at + i] = this.#toDisplay[Math.round(Math.min(BRIGHTEST, value) * STEPS_PER_UNIT)];
        }
        texels[at + 3] = rect.texels[source * 4 + 3];
      }
    }
    return { ...rect, width, height, texels, glow: new Uint8Array(width * height).fill(255) };
  }
}
