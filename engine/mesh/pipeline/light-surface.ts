import { scale } from "../../math/vector.ts";
import type { Checkpoint } from "../checkpoint.ts";
import type { Rgb } from "../model.ts";
import { LINEAR, toByte } from "./color.ts";
import { irradiance, type Light } from "./light.ts";
import { GUTTER, packAtlas } from "./pack-atlas.ts";
import type { Plan, Slice, Surface, Texels } from "./plan.ts";

/** From this many texels on, lighting each possible byte once is less work than lighting each texel. */
const TABLE_TEXELS = 512;

function lightPicture({ data, glow }: Texels, light: Rgb, emissive: Rgb): Uint32Array {
  const lit = new Uint8Array(data);
  for (let i = 0; i < 3; i++) {
    const [factor, added] = [light[i], emissive[i]];
    if (glow || data.length < TABLE_TEXELS * 4) {
      for (let at = i; at < data.length; at += 4) {
        const own = glow ? glow[at >> 2] / 255 : 0;
        lit[at] = toByte(LINEAR[data[at]] * (own + (1 - own) * factor) + added);
      }
    } else {
      const table = new Uint8Array(256);
      for (let byte = 0; byte < 256; byte++) table[byte] = toByte(LINEAR[byte] * factor + added);
      for (let at = i; at < data.length; at += 4) lit[at] = table[data[at]];
    }
  }
  return new Uint32Array(lit.buffer);
}

function copyWithGutter(
  texels: Uint32Array,
  page: Uint32Array,
  pageWidth: number,
  { x, y, width, height }: Slice,
): void {
  for (let row = -GUTTER; row < height + GUTTER; row++) {
    const from = Math.min(height - 1, Math.max(0, row)) * width;
    const to = (y + row) * pageWidth + x;
    for (let column = -GUTTER; column < width + GUTTER; column++)
      page[to + column] = texels[from + (column < 0 ? 0 : column < width ? column : width - 1)];
  }
}

/** Packs the pictures into one atlas, lit by a light in the model's axes. With no light they keep their own colours. */
export async function lightSurface(surface: Surface, light: Light | null, checkpoint: Checkpoint): Promise<Plan> {
  const { pictures, ...plan } = surface;
  if (pictures.size === 0) return { ...plan, atlas: null };
  const polygons = plan.polygons.map((polygon) => ({ ...polygon }));
  const sides = [...pictures].flatMap(([index, picture]) => {
    const polygon = polygons[index];
    const { doubleSided, unlit } = plan.finishes[polygon.finish];
    const hasBack = doubleSided && light && !unlit && !polygon.enclosed;
    return (hasBack ? [1, -1] : [1]).map((side) => ({ polygon, picture, side }));
  });
  const { width, height, slices } = packAtlas(sides.map(({ picture }) => picture));
  const page = new Uint32Array(width * height);
  for (const [index, { polygon, picture, side }] of sides.entries()) {
    if (index % 8 === 0) await checkpoint();
    const { unlit, emissive } = plan.finishes[polygon.finish];
    const factor: Rgb = light && !unlit ? irradiance(light, scale(polygon.normal, side)) : [1, 1, 1];
    copyWithGutter(lightPicture(picture, factor, emissive), page, width, slices[index]);
    polygon[side > 0 ? "slice" : "backSlice"] = slices[index];
  }
  return { ...plan, polygons, atlas: { width, height, data: new Uint8Array(page.buffer) } };
}
