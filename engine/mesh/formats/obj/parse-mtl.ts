import type { Rgb } from "../../model.ts";
import { srgbToLinear } from "../../srgb.ts";
import { parseDecimal, statements, wordsOf } from "../text.ts";

export interface MtlMap {
  file: string;
  scale: [number, number];
  offset: [number, number];
  clamp: boolean;
}

export interface MtlMaterial {
  /** The path of the library, which the map's file is relative to. */
  library: string;
  diffuse?: Rgb;
  emissive?: Rgb;
  /** From `d`. */
  opacity?: number;
  /** From `Tr`, which counts only where there is no `d`. */
  transparency?: number;
  map?: MtlMap;
  alphaMap?: MtlMap;
  emissiveMap?: MtlMap;
  metalness?: number;
  roughness?: number;
  /** The Phong exponent, `Ns`. */
  shininess?: number;
}

const MAP_OPTION = /^-(?:(o|s|t|mm)((?:\s+[-+]?[\d.]+(?:e[-+]?\d+)?(?=\s)){1,3})|([a-z]+)\s+(\S+))\s+/i;

const clamp01 = (value: number) => Math.min(1, Math.max(0, value));

function parseColor(rest: string): Rgb | undefined {
  const [r, g = r, b = r] = wordsOf(rest).map(parseDecimal);
  return Number.isFinite(r + g + b) ? ([r, g, b].map((value) => srgbToLinear(clamp01(value))) as Rgb) : undefined;
}

function parseShare(rest: string): number | undefined {
  const value = parseDecimal(wordsOf(rest).at(-1));
  return Number.isNaN(value) ? undefined : clamp01(value);
}

/** Options come first, and all that follows them is the file's name. */
function parseMap(rest: string): MtlMap | undefined {
  const map: MtlMap = { file: rest, scale: [1, 1], offset: [0, 0], clamp: false };
  for (let option = MAP_OPTION.exec(map.file); option; option = MAP_OPTION.exec(map.file)) {
    const [u, v] = wordsOf(option[2]?.trim() ?? "").map(parseDecimal);
    if (option[1] === "s") map.scale = [u || 1, v || 1];
    if (option[1] === "o") map.offset = [u || 0, v || 0];
    if (option[3] === "clamp") map.clamp = option[4] === "on";
    map.file = map.file.slice(option[0].length);
  }
  map.file = map.file.replaceAll("\\ ", " ").replace(/^"|"$/g, "");
  return map.file ? map : undefined;
}

export function parseMtl(text: string, library: string): Map<string, MtlMaterial> {
  const materials = new Map<string, MtlMaterial>();
  let material: MtlMaterial = { library };
  for (const { keyword, rest } of statements(text)) {
    if (keyword === "newmtl") {
      material = { library };
      materials.set(rest, material);
    } else if (keyword === "kd") material.diffuse = parseColor(rest);
    else if (keyword === "ke") material.emissive = parseColor(rest);
    else if (keyword === "d") material.opacity = parseShare(rest);
    else if (keyword === "tr") material.transparency = parseShare(rest);
    else if (keyword === "map_kd") material.map = parseMap(rest);
    else if (keyword === "map_d") material.alphaMap = parseMap(rest);
    else if (keyword === "map_ke") material.emissiveMap = parseMap(rest);
    else if (keyword === "pm") material.metalness = parseShare(rest);
    else if (keyword === "pr") material.roughness = parseShare(rest);
    else if (keyword === "ns") material.shininess = Math.max(0, parseDecimal(rest) || 0);
  }
  return materials;
}
