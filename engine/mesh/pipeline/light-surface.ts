import type { Checkpoint } from "../checkpoint.ts";
import type { Rgb } from "../model.ts";
import { LINEAR, toByte } from "./color.ts";
import { irradiance, type Light } from "./light.ts";
import { GUTTER, packAtlas } from "./pack-atlas.ts";
import type { Picture, Pixels, Plan, Slice, Surface } from "./plan.ts";
import { scale } from "./vector.ts";

function copyLit(picture: Picture, atlas: Pixels, slice: Slice, light: Rgb, emissive: Rgb): void {
  const { width, height, data, glow } = picture;
  for (let y = -GUTTER; y < height + GUTTER; y++) {
    const row = Math.min(height - 1, Math.max(0, y)) * width;
    let to = ((slice.y + y) * atlas.width + slice.x - GUTTER) * 4;
    for (let x = -GUTTER; x < width + GUTTER; x++) {
      const from = row + Math.min(width - 1, Math.max(0, x));
      const own = glow ? glow[from] / 255 : 0;
      for (let i = 0; i < 3; i++)
        atlas.data[to++] = toByte(LINEAR[data[from * 4 + i]] * (own + (1 - own) * light[i]) + emissive[i]);
      atlas.data[to++] = data[from * 4 + 3];
    }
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
  const atlas = { width, height, data: new Uint8Array(width * height * 4) };
  for (const [index, { polygon, picture, side }] of sides.entries()) {
    if (index % 8 === 0) await checkpoint();
    const { unlit, emissive } = plan.finishes[polygon.finish];
    const factor: Rgb = light && !unlit ? irradiance(light, scale(polygon.normal, side)) : [1, 1, 1];
    copyLit(picture, atlas, slices[index], factor, emissive);
    polygon[side > 0 ? "slice" : "backSlice"] = slices[index];
  }
  return { ...plan, polygons, atlas };
}
