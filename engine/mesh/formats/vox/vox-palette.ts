import type { VoxelMaterial } from "../../model.ts";
import type { Dictionary, VoxFile } from "./vox-chunks.ts";

type Color = VoxelMaterial["color"];

/** The web-safe cube without black, then ramps of red, green, blue and grey through the levels that it lacks. */
function defaultColors(): Color[] {
  const levels = [255, 204, 153, 102, 51, 0];
  const cube = levels.flatMap((r) => levels.flatMap((g) => levels.map((b): Color => [r, g, b])));
  const between = [14, 13, 11, 10, 8, 7, 5, 4, 2, 1].map((digit) => digit * 17);
  const ramps = [0b100, 0b010, 0b001, 0b111].flatMap((mask) =>
    between.map((level) => [4, 2, 1].map((bit) => (mask & bit ? level : 0)) as Color),
  );
  return [...cube.slice(0, -1), ...ramps];
}

/** Older files keep every kind's amount under `_weight`. */
function finishOf(properties: Dictionary = new Map()): Pick<VoxelMaterial, "finish" | "strength"> {
  const read = (max: number, ...keys: string[]) =>
    Math.min(max, Math.max(0, Number(keys.map((key) => properties.get(key)).find(Boolean)) || 0));
  const finish = (name: VoxelMaterial["finish"], strength: number) => ({ finish: strength ? name : "matte", strength });
  switch (properties.get("_type")) {
    case "_metal":
      return finish("metal", read(1, "_metal", "_weight"));
    case "_glass":
      return finish("glass", read(1, "_trans", "_alpha", "_weight"));
    case "_blend":
      return read(1, "_trans", "_alpha")
        ? finish("glass", read(1, "_trans", "_alpha"))
        : finish("metal", read(1, "_metal"));
    case "_media":
      return finish("glass", 0.5);
    case "_emit":
      return finish("emissive", read(1, "_emit", "_weight") * 2 ** (1 + read(4, "_flux")));
    default:
      return finish("matte", 0);
  }
}

export function readPalette({ colors, materials }: VoxFile): VoxelMaterial[] {
  return defaultColors().map((fallback, i) => ({
    color: colors ? [colors[i * 4], colors[i * 4 + 1], colors[i * 4 + 2]] : fallback,
    ...finishOf(materials.get(i + 1)),
  }));
}
