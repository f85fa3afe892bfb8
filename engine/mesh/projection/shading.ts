import { type Matrix, normalMatrix, transformDirection } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import { areaVector, normalize, scale, vertexAt } from "../../math/vector.ts";
import type { Rgb } from "../model.ts";
import { toByte } from "../pipeline/color.ts";
import { irradiance, type Light } from "../pipeline/light.ts";
import type { Finish, Polygon } from "../pipeline/plan.ts";
import type { Body, Drawable, Style } from "./body.ts";
import { round } from "./fit-leaf.ts";

export interface Shading {
  /** In world axes. */
  light: Light;
  /** Leaves the lighting to CSS, which reads it from custom properties. */
  dynamic: boolean;
  /** From the model's axes to the world's. */
  toWorld: Matrix;
}

const CHANNELS = ["r", "g", "b"];

export function colorCss(linear: Rgb, alpha: number): string {
  const bytes = `${toByte(linear[0])} ${toByte(linear[1])} ${toByte(linear[2])}`;
  return alpha < 1 ? `rgb(${bytes} / ${round(alpha, 1e3)})` : `rgb(${bytes})`;
}

/** Set once above dynamic leaves. Each falls back on the scene's light unless the page sets the public property. */
export function lightProperties({ direction, directional, ambient }: Light): Style {
  const entries = (own: string, open: string, names: string[], values: number[]) =>
    names.map((name, i) => [`--vr-${own}${name}`, `var(--vr-${open}-${name},${round(values[i], 1e4)})`]);
  return Object.fromEntries([
    ...entries("l", "light", ["x", "y", "z"], direction),
    ...entries("l", "light", CHANNELS, directional),
    ...entries("a", "ambient", CHANNELS, ambient),
  ]);
}

function dynamicPaint({ color, glow, slice, opaque }: Polygon, { emissive }: Finish, normal: Vec3): Style {
  const facing = `max(0,${normal.map((value, i) => `${round(value, 1e3)}*var(--vr-l${"xyz"[i]})`).join(" + ")})`;
  const channel = (i: number): string => {
    const [albedo, added] = slice ? [1, 0] : [color[i], emissive[i]];
    const lit = `${round((albedo * (1 - glow)) / Math.PI, 1e4)}*(var(--vr-a${CHANNELS[i]}) + var(--vr-l${CHANNELS[i]})*${facing})`;
    return `calc(${round(albedo * glow + added, 1e4)} + ${lit})`;
  };
  // A colour under a picture would show through its holes.
  if (slice && !opaque) return { filter: `brightness(pow(${channel(1)},0.4545))` };
  const lit = `color(srgb-linear ${[0, 1, 2].map(channel).join(" ")} / ${slice ? 1 : round(color[3], 1e3)})`;
  return slice
    ? { color: lit, "background-color": "currentcolor", "background-blend-mode": "multiply" }
    : { color: lit };
}

/** Lights a body's polygons, each when it is first asked for. `vertices` are those of a pose. */
export function createPaint(
  plan: Drawable,
  { light, dynamic, toWorld }: Shading,
  vertices?: Float32Array,
): Body["paint"] {
  const toWorldNormal = normalMatrix(toWorld);
  const known = new Map<number, Style>();
  function paint(index: number, back: boolean): Style {
    const polygon = plan.polygons[index];
    const finish = plan.finishes[polygon.finish];
    const own = vertices ? areaVector(polygon.outline.map((vertex) => vertexAt(vertices, vertex))) : polygon.normal;
    const normal = scale(normalize(transformDirection(toWorldNormal, own)), back ? -1 : 1);
    if (dynamic && !finish.unlit) return dynamicPaint(polygon, finish, normal);
    const { color, glow } = polygon;
    const lit: Rgb = finish.unlit ? [1, 1, 1] : irradiance(light, normal);
    for (let i = 0; i < 3; i++) lit[i] = color[i] * (glow + (1 - glow) * lit[i]) + finish.emissive[i];
    return { color: colorCss(lit, color[3]) };
  }
  return (index, back) => {
    const key = back ? ~index : index;
    const style = known.get(key) ?? paint(index, back);
    known.set(key, style);
    return style;
  };
}
