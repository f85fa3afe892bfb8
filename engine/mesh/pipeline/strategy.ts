import { toByte } from "./color.ts";
import type { OptionalStrategy, Polygon, Refusals, Surface, Texels } from "./plan.ts";

const ORDER: OptionalStrategy[] = ["quad", "triangle", "clipped"];
const PAINTED = "It has more than one colour.";

function isParallelogram({ corners }: Polygon): boolean {
  const gap = (axis: number) => Math.abs(corners[axis] + corners[4 + axis] - corners[2 + axis] - corners[6 + axis]);
  return corners.length === 8 && gap(0) < 1e-3 && gap(1) < 1e-3;
}

function misfit(strategy: OptionalStrategy, polygon: Polygon): string | undefined {
  const count = polygon.outline.length;
  if (strategy === "triangle" && count !== 3) return `It has ${count} corners, not 3.`;
  if (strategy === "quad" && count !== 4) return `It has ${count} corners, not 4.`;
  return strategy === "quad" && !isParallelogram(polygon) ? "It is not a parallelogram." : undefined;
}

/** The one texel of a polygon of one colour. */
export function solidTexels({ color, glow }: Polygon): Texels {
  const data = Uint8Array.from(color, (value, i) => (i < 3 ? toByte(value) : Math.round(value * 255)));
  return { width: 1, height: 1, data, glow: Uint8Array.of(glow * 255) };
}

/** Gives each polygon the cheapest strategy that can draw it, and records why the cheaper ones could not. */
export function chooseStrategies(surface: Surface, unavailable: Refusals = {}): Surface {
  const pictures = new Map(surface.pictures);
  const polygons = surface.polygons.map((polygon, index): Polygon => {
    const refusals: Refusals = {};
    for (const strategy of ORDER) {
      const reason = pictures.has(index) ? PAINTED : (misfit(strategy, polygon) ?? unavailable[strategy]);
      if (!reason) return { ...polygon, strategy, refusals };
      refusals[strategy] = reason;
    }
    if (!pictures.has(index)) pictures.set(index, solidTexels(polygon));
    return { ...polygon, strategy: "atlas", refusals };
  });
  return { ...surface, polygons, pictures };
}
