import type { SurfaceSettings } from "../../engine/mesh/index.ts";
import { type FlagValues, numberFlag } from "../command.ts";

/** For the commands that read a model. */
export const MODEL_FLAGS = {
  mtl: { value: "FILE", help: "A material library to use in place of the one that an OBJ file names" },
  lossless: { help: "Keep the surface exactly, and merge only what lies in one plane" },
  budget: { value: "N", help: "Simplify to at most this many polygons" },
} as const;

export function surfaceSettings(flags: FlagValues<typeof MODEL_FLAGS>): SurfaceSettings {
  return { resolution: flags.lossless ? "lossless" : "lossy", budget: numberFlag("budget", flags.budget, 50, 50_000) };
}
