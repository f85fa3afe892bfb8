import type { Rgba } from "../model.ts";
import { linearToSrgb, srgbToLinear } from "../srgb.ts";
import type { Pixels } from "./plan.ts";

const STEPS = 4096;
const BYTES = Uint8Array.from({ length: STEPS + 1 }, (_, step) => Math.round(linearToSrgb(step / STEPS) * 255));

/** Linear light for each sRGB byte. */
export const LINEAR = Float32Array.from({ length: 256 }, (_, byte) => srgbToLinear(byte / 255));

export function toByte(linear: number): number {
  return linear >= 1 ? 255 : linear > 0 ? BYTES[(linear * STEPS + 0.5) | 0] : 0;
}

export function isOpaque({ data }: Pick<Pixels, "data">): boolean {
  for (let at = 3; at < data.length; at += 4) if (data[at] !== 255) return false;
  return true;
}

export interface ColorSummary {
  mean: Rgba;
  opaque: boolean;
  /** Whether every byte is within the tolerance of the first texel's. */
  isUniform: boolean;
}

/** The mean of a large picture is that of so many of its texels. */
const MEAN_SAMPLES = 256;

export function summarizeColors({ data }: Pixels, tolerance: number): ColorSummary {
  const count = data.length / 4;
  const samples = Math.min(count, MEAN_SAMPLES);
  const mean: Rgba = [0, 0, 0, 0];
  for (let sample = 0; sample < samples; sample++) {
    const at = Math.floor((sample * count) / samples) * 4;
    for (let i = 0; i < 4; i++) mean[i] += (i < 3 ? LINEAR[data[at + i]] : data[at + i] / 255) / samples;
  }
  let isUniform = true;
  for (let at = 4; at < data.length && isUniform; at++) isUniform = Math.abs(data[at] - data[at % 4]) <= tolerance;
  const opaque = isOpaque({ data });
  if (opaque) mean[3] = 1;
  return { mean, opaque, isUniform };
}
