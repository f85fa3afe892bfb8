import type { EyeView } from "../../optics/eye-views.ts";
import { seenTangent } from "../../optics/lens.ts";

export interface DisplacementMap {
  width: number;
  height: number;
  /** RGBA: red and green say where each pixel is taken from. Beyond the picture's edge there is black. */
  pixels: Uint8ClampedArray;
  /** The px that a channel's whole range stands for. */
  scale: number;
}

/** The field is smooth, so a coarse map loses nothing. */
const PX_PER_SAMPLE = 2;

/** The barrel warp that a lens with these coefficients stretches back to a true perspective. */
export function displacementMap(view: EyeView, coefficients: readonly number[]): DisplacementMap {
  const [width, height] = [view.width, view.height].map((size) => Math.max(1, Math.round(size / PX_PER_SAMPLE)));
  const shifts = new Float32Array(width * height * 2);
  const pixels = new Uint8ClampedArray(width * height * 4).fill(255);
  let largest = 0.5;
  for (let index = 0; index < width * height; index++) {
    const x = (((index % width) + 0.5) / width) * view.width - view.centerX;
    const y = ((Math.floor(index / width) + 0.5) / height) * view.height - view.centerY;
    const radius = Math.hypot(x, y) / view.focalLength;
    const stretch = radius && seenTangent(radius, coefficients) / radius - 1;
    const [dx, dy] = [x * stretch, y * stretch];
    const [fromX, fromY] = [view.centerX + x + dx, view.centerY + y + dy];
    shifts[index * 2] = dx;
    shifts[index * 2 + 1] = dy;
    if (fromX < 0 || fromX > view.width || fromY < 0 || fromY > view.height) continue;
    // Eight bits are few, so they are spent only on pixels that show.
    largest = Math.max(largest, Math.abs(dx), Math.abs(dy));
  }
  const scale = 2 * largest;
  for (let index = 0; index < width * height; index++) {
    pixels[index * 4] = 255 * (shifts[index * 2] / scale + 0.5);
    pixels[index * 4 + 1] = 255 * (shifts[index * 2 + 1] / scale + 0.5);
  }
  return { width, height, pixels, scale };
}
