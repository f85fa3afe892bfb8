import type { VoxelMaterial } from "../model.ts";

/** How a voxel looks. */
export interface VoxelLook {
  /** `#cccccc` unless given. A colour with alpha makes glass. */
  color?: string;
  /** The URL of an image for each face. */
  texture?: string;
  finish?: VoxelMaterial["finish"];
  /** How metallic or how clear (0 to 1), or how bright (1 lights its neighbours about as the sun does). */
  strength?: number;
}

/** On whole coordinates, with Z up. */
export interface Voxel extends VoxelLook {
  x: number;
  y: number;
  z: number;
}

/** Gives sRGB and alpha, each from 0 to 255. */
export type ColorParser = (color: string) => ArrayLike<number> | undefined;

const DEFAULT_STRENGTHS = new Map(Object.entries({ matte: 0, metal: 0.8, glass: 0.8, emissive: 2 }));
const MAX_BRIGHTNESS = 100;

export const parseHexColor: ColorParser = (color) => {
  const digits = /^#([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})$/i.exec(color)?.[1];
  const pairs = digits && (digits.length < 6 ? digits.replace(/./g, "$&$&") : digits).padEnd(8, "f");
  return pairs?.match(/../g)?.map((pair) => Number.parseInt(pair, 16));
};

export function toMaterial(look: VoxelLook, parseColor: ColorParser): VoxelMaterial {
  const { color = "#cccccc", texture } = look;
  const rgba = typeof color === "string" ? (parseHexColor(color) ?? parseColor(color)) : undefined;
  if (!rgba) throw new TypeError(`color must be a colour such as "#ff8800", not ${JSON.stringify(color)}.`);
  const { finish = rgba[3] < 255 ? "glass" : "matte" } = look;
  const usual = finish === "glass" && rgba[3] < 255 ? 1 - rgba[3] / 255 : DEFAULT_STRENGTHS.get(finish);
  if (usual === undefined) {
    throw new TypeError(
      `finish must be one of ${[...DEFAULT_STRENGTHS.keys()].join(", ")}, not ${JSON.stringify(finish)}.`,
    );
  }
  const { strength = usual } = look;
  const max = finish === "emissive" ? MAX_BRIGHTNESS : 1;
  if (!(typeof strength === "number" && strength >= 0 && strength <= max)) {
    throw new RangeError(`strength must be a number from 0 to ${max}, not ${strength}.`);
  }
  if (texture && typeof texture !== "string") throw new TypeError("texture must be a URL.");
  return {
    color: [rgba[0], rgba[1], rgba[2]],
    finish,
    strength: finish === "matte" ? 0 : strength,
    ...(texture && { texture }),
  };
}

export function toLook({ color, finish, strength, texture }: VoxelMaterial): VoxelLook {
  const hex = color.map((value) => Math.round(value).toString(16).padStart(2, "0")).join("");
  return { color: `#${hex}`, ...(finish !== "matte" && { finish, strength }), ...(texture && { texture }) };
}
