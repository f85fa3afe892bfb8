import { existsSync } from "node:fs";
import { dirname, extname } from "node:path";
import type { Config } from "../../engine/vr/environment/index.ts";
import { MM_PER_INCH, PROJECTIONS, parseViewer } from "../../engine/vr/optics/index.ts";
import { numberFlag, UsageError } from "../command.ts";
import { readTextFile } from "../text-file.ts";

export interface ShotOptions {
  output: string;
  type: "png" | "jpeg";
  viewport: { width: number; height: number };
  scale: number;
  look: { yaw: number; pitch: number };
  timeMs: number | undefined;
  config: Partial<Pick<Config, "projection" | "viewer" | "screenPpi" | "css" | "zoom">>;
}

export type ShotFlags = Partial<
  Record<
    "output" | "size" | "scale" | "yaw" | "pitch" | "time" | "viewer" | "ppi" | "css" | "zoom" | "projection",
    string
  >
>;

export const DEFAULT_SIZE = "915x412";
/** With `--viewer` and no `--ppi`, the picture stands for a phone screen this wide. */
export const PHONE_WIDTH_MM = 145;
const SIDE_LIMITS = [100, 8192] as const;
const TYPES: Record<string, ShotOptions["type"]> = { ".png": "png", ".jpg": "jpeg", ".jpeg": "jpeg" };

function readSize(text: string, scale: number): ShotOptions["viewport"] {
  const [width, height] = (/^(\d+)[x×](\d+)$/i.exec(text) ?? ["", 0, 0]).slice(1).map(Number);
  const [min, max] = SIDE_LIMITS;
  if (Math.min(width, height) >= min && Math.max(width, height) * scale <= max) return { width, height };
  throw new UsageError(`--size is "${text}"; expected WIDTHxHEIGHT, each from ${min} to ${Math.floor(max / scale)}.`);
}

function readTime(text: string): number {
  const [, amount, unit] = /^(\d*\.?\d+)(ms|s)?$/.exec(text) ?? [];
  if (!amount) throw new UsageError(`--time is "${text}"; expected seconds, such as 1.5, 1.5s or 1500ms.`);
  return Number(amount) * (unit === "ms" ? 1 : 1000);
}

/** Checks everything before a browser is started. */
export function readShotOptions(flags: ShotFlags): ShotOptions {
  const { output = "cssvr.png", viewer = "none" } = flags;
  const type = TYPES[extname(output).toLowerCase()];
  if (!type) throw new UsageError(`Cannot write ${output}; expected a name that ends in .png or .jpg.`);
  if (!existsSync(dirname(output))) throw new Error(`No such folder: ${dirname(output)}.`);
  parseViewer(viewer, true);
  const projection = PROJECTIONS.find((name) => name === (flags.projection ?? "stereo"));
  if (!projection) throw new UsageError(`--projection is "${flags.projection}"; expected ${PROJECTIONS.join(", ")}.`);
  if (flags.viewer && projection !== "stereo")
    throw new UsageError("--viewer draws for lenses, so it needs --projection stereo.");
  const scale = numberFlag("scale", flags.scale, 1, 4) ?? (flags.size ? 1 : 2);
  const viewport = readSize(flags.size ?? DEFAULT_SIZE, scale);
  const fittedPpi = ((viewport.width * scale) / PHONE_WIDTH_MM) * MM_PER_INCH;
  return {
    output,
    type,
    viewport,
    scale,
    look: { yaw: numberFlag("yaw", flags.yaw, -360, 360) ?? 0, pitch: numberFlag("pitch", flags.pitch, -90, 90) ?? 0 },
    timeMs: flags.time === undefined ? undefined : readTime(flags.time),
    config: {
      projection,
      viewer,
      screenPpi: numberFlag("ppi", flags.ppi, 50, 1500) ?? Math.max(50, fittedPpi),
      zoom: numberFlag("zoom", flags.zoom, 0.25, 4),
      css: flags.css ? readTextFile(flags.css) : "",
    },
  };
}
