import type { Rgb, Vec3 } from "../model.ts";
import { add, dot, scale } from "../vector.ts";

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
  const grey = (value: number): Rgb => [value, value, value];
  return { direction, directional: grey(BRIGHT.directional), ambient: grey(BRIGHT.ambient) };
}

/** What a Lambert surface's colour is multiplied by. */
export function irradiance({ direction, directional, ambient }: Light, normal: Vec3): Rgb {
  const facing = Math.max(0, dot(direction, normal));
  return scale(add(ambient, scale(directional, facing)), 1 / Math.PI);
}
