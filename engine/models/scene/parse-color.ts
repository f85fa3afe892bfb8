import type { Rgba } from "../../mesh/model.ts";
import { srgbToLinear } from "../../mesh/srgb.ts";

/** Any CSS colour, as linear light. */
export function parseColor(text: string): Rgba | undefined {
  const toLinear = (bytes: ArrayLike<number>): Rgba =>
    [0, 1, 2, 3].map((i) => (i < 3 ? srgbToLinear(bytes[i] / 255) : (bytes[i] ?? 255) / 255)) as Rgba;
  const fromHex = (hex: string) =>
    /^#[\da-f]{6}$/i.test(hex) && toLinear([1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16)));
  const plain = fromHex(text);
  if (plain) return plain;
  if (!CSS.supports("color", text) || /var\(|^(inherit|initial|unset|revert)/i.test(text)) return undefined;
  const context = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  if (!context) return undefined;
  context.fillStyle = text;
  context.fillRect(0, 0, 1, 1);
  return fromHex(String(context.fillStyle)) || toLinear(context.getImageData(0, 0, 1, 1).data);
}
