import type { Vec3 } from "../../math/vector.ts";
import { add, dot, scale } from "../../math/vector.ts";
import type { Rgb } from "../model.ts";

/** Colours are linear and already multiplied by their intensity. */
export interface Light {
  /** A unit vector toward the light. */
  direction: Vec3;
  directional: Rgb;
  ambient: Rgb;
}

/** Intensities at which a face turned to the light shows about its own colour. */
export const BRIGHT = { directional: 2.1, ambient: 1.25 };

export function brightLight(direction: Vec3): Light {
  const gray = (value: number): Rgb => [value, value, value];
  return { direction, directional: gray(BRIGHT.directional), ambient: gray(BRIGHT.ambient) };
}

/** What a Lambert surface's colour is multiplied by. */
export function irradiance({ direction, directional, ambient }: Light, normal: Vec3): Rgb {
  const facing = Math.max(0, dot(direction, normal));
  return scale(add(ambient, scale(directional, facing)), 1 / Math.PI);
}
