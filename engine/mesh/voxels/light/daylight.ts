import type { Vec3 } from "../../../math/vector.ts";
import type { Rgb } from "../../model.ts";

export interface DaylightOptions {
  /** In hours. The sun rises at 6 and sets at 18, and a moon takes its place at night. 15 unless given. */
  timeOfDay?: number;
  /** Where the sun stands: degrees about Z, from +X toward +Y. 300 unless given. */
  azimuth?: number;
  /** The sun's apparent radius in degrees, which is what softens shadows. 3 unless given. */
  softness?: number;
  /** What the sun gives a surface that faces it. By default it follows the time of day. */
  sun?: Rgb;
  /** What the whole sky gives open, level ground. By default it follows the time of day. */
  sky?: Rgb;
  /** The colour of the endless ground below the scene. */
  ground?: Rgb;
}

/** Light is linear, and 1 shows a surface in its own colour. */
export interface Daylight {
  toSun: Vec3;
  /** Radians. */
  sunRadius: number;
  sun: Rgb;
  sky: Rgb;
  /** What the ground sends back up. */
  ground: Rgb;
}

const RADIANS = Math.PI / 180;
const NOON_ELEVATION = 70 * RADIANS;

/** By the sun's height, from -1 at midnight to 1 at noon. */
const HOURS: { height: number; sun: Rgb; sky: Rgb }[] = [
  { height: -1, sun: [0.1, 0.14, 0.26], sky: [0.04, 0.06, 0.14] },
  { height: -0.3, sun: [0.08, 0.11, 0.22], sky: [0.05, 0.07, 0.17] },
  { height: -0.02, sun: [0, 0, 0], sky: [0.17, 0.17, 0.34] },
  { height: 0.05, sun: [1.2, 0.45, 0.16], sky: [0.21, 0.21, 0.38] },
  { height: 0.3, sun: [1.3, 0.8, 0.42], sky: [0.28, 0.31, 0.48] },
  { height: 0.6, sun: [0.95, 0.83, 0.64], sky: [0.34, 0.41, 0.55] },
  { height: 1, sun: [0.75, 0.7, 0.6], sky: [0.36, 0.43, 0.55] },
];

function colorAt(height: number, source: "sun" | "sky"): Rgb {
  const next = Math.max(
    1,
    HOURS.findIndex((hour) => hour.height >= height),
  );
  const [from, to] = [HOURS[next - 1], HOURS[next]];
  const share = (height - from.height) / (to.height - from.height);
  return from[source].map((value, i) => value + (to[source][i] - value) * share) as Rgb;
}

export function daylight(options: DaylightOptions): Daylight {
  const { timeOfDay = 15, azimuth = 300, softness = 3, ground = [0.25, 0.23, 0.2] } = options;
  const height = Math.sin(((timeOfDay - 6) / 12) * Math.PI);
  const { sun = colorAt(height, "sun"), sky = colorAt(height, "sky") } = options;
  const elevation = Math.abs(height) * NOON_ELEVATION;
  const level = Math.cos(elevation);
  const toSun: Vec3 = [level * Math.cos(azimuth * RADIANS), level * Math.sin(azimuth * RADIANS), Math.sin(elevation)];
  const fromGround = ground.map((albedo, i) => albedo * (sky[i] + sun[i] * toSun[2])) as Rgb;
  return { toSun, sunRadius: softness * RADIANS, sun, sky, ground: fromGround };
}
