import type { Checkpoint } from "../checkpoint.ts";
import { summarizeColors } from "./color.ts";
import type { Outlined } from "./make-polygons.ts";
import type { Region } from "./merge-faces.ts";
import type { Painter } from "./painter.ts";
import type { Texels } from "./plan.ts";

export interface PaintRules {
  /** The most texels to a unit of length. */
  density: number;
  /** Texels in all pictures together. */
  texels: number;
  /** A picture whose channels each vary by no more than this (of 255) becomes one colour. */
  spread: number;
}

const MAX_SIDE = 2048;

/** Gives each polygon its colour, and returns the pictures of those that have more than one. */
export async function paintPolygons(
  { polygons, boxes }: Outlined,
  regions: Region[],
  painter: Painter,
  rules: PaintRules,
  checkpoint: Checkpoint,
): Promise<Map<number, Texels>> {
  const densities = new Map<number, number>();
  let texels = 0;
  for (const [index, { triangles }] of regions.entries()) {
    if (index % 64 === 0) await checkpoint();
    const color = painter.solidColor(triangles[0]);
    if (color) {
      Object.assign(polygons[index], { color, opaque: color[3] >= 1 });
      continue;
    }
    // Twice the texture's own density keeps its detail through a second filtering. Blends need far fewer texels.
    const own = painter.density(triangles);
    const density =
      own === Infinity ? rules.density / 6 : Math.min(rules.density, Math.max(own * 2, rules.density / 4));
    densities.set(index, density);
    texels += boxes[index].width * boxes[index].height * density ** 2;
  }
  const shrink = Math.min(1, Math.sqrt(rules.texels / texels));
  const pictures = new Map<number, Texels>();
  for (const [index, density] of densities) {
    await checkpoint();
    const box = boxes[index];
    const [width, height] = [box.width, box.height].map((side) =>
      Math.min(MAX_SIDE, Math.max(2, Math.ceil(side * density * shrink))),
    );
    const picture = painter.paint(regions[index].triangles, box, width, height);
    const { mean, opaque, isUniform } = summarizeColors(picture, rules.spread);
    Object.assign(polygons[index], { color: mean, opaque, glow: (picture.glow?.[0] ?? 0) / 255 });
    if (!isUniform) pictures.set(index, picture);
  }
  return pictures;
}
