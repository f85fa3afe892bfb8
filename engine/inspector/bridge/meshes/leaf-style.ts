import { styleOf } from "../../../core/index.ts";

export function hexOfBytes([red, green, blue, alpha = 255]: readonly number[]): string {
  const bytes = alpha < 255 ? [red, green, blue, alpha] : [red, green, blue];
  const pair = (byte: number): string =>
    (Math.max(0, Math.min(255, Math.round(byte))) || 0).toString(16).padStart(2, "0");
  return `#${bytes.map(pair).join("")}`;
}

/** For a computed colour. The browser converts those that are not plain `rgb()`. */
export function hexOfCss(color: string): string {
  const plain = /^rgba?\((.*)\)$/.exec(color)?.[1].split(",").map(Number);
  if (plain) return hexOfBytes([...plain.slice(0, 3), (plain[3] ?? 1) * 255]);
  const context = new OffscreenCanvas(1, 1).getContext("2d") as OffscreenCanvasRenderingContext2D;
  context.fillStyle = color;
  context.fillRect(0, 0, 1, 1);
  return hexOfBytes(Array.from(context.getImageData(0, 0, 1, 1).data));
}

export function matrixOf(leaf: Element): number[] {
  return /\((.*)\)/.exec(styleOf(leaf).transform)?.[1].split(",").map(Number) ?? [];
}
