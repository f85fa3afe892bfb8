import type { Rgba } from "../model.ts";
import { linearToSrgb, srgbToLinear } from "../srgb.ts";
import type { Pixels } from "./plan.ts";

const STEPS = 4096;
const BYTES = Uint8Array.from({ length: STEPS + 1 }, (_, step) => Math.round(linearToSrgb(step / STEPS) * 255));

/** Linear light for each sRGB byte. */
export const LINEAR = Float32Array.from({ length: 256 }, (_, byte) => srgbToLinear(byte / 255));

export function toByte(linear: number): number {
  return linear >= 1 ? 255 : linear > 0 ? BYTES[Math.round(linear * STEPS)] : 0;
}

export interface ColorSummary {
  mean: Rgba;
  opaque: boolean;
  /** The widest range of any channel, from 0 to 255. */
  spread: number;
}

export function summarise({ data }: Pixels): ColorSummary {
  const mean: Rgba = [0, 0, 0, 0];
  let [spread, opaque] = [0, true];
  for (let channel = 0; channel < 4; channel++) {
    let [low, high, sum] = [255, 0, 0];
    for (let at = channel; at < data.length; at += 4) {
      const byte = data[at];
      if (byte < low) low = byte;
      if (byte > high) high = byte;
      sum += channel < 3 ? LINEAR[byte] : byte / 255;
    }
    mean[channel] = sum / (data.length / 4);
    spread = Math.max(spread, high - low);
    opaque = low === 255;
  }
  return { mean, opaque, spread };
}
