/** sRGB and straight alpha, row by row from the top left. */
export interface VoxelTexture {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray;
}

export const TEXELS_PER_TEXTURED_CELL = 16;

/** Averages a picture down to the texels that one face has. */
export function shrinkTexture({ width, height, data }: VoxelTexture): VoxelTexture {
  const [columns, rows] = [width, height].map((side) => Math.min(side, TEXELS_PER_TEXTURED_CELL));
  const sums = new Float64Array(columns * rows * 4);
  const counts = new Float64Array(columns * rows);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const to = Math.floor((y * rows) / height) * columns + Math.floor((x * columns) / width);
      counts[to]++;
      for (let i = 0; i < 4; i++) sums[to * 4 + i] += data[(y * width + x) * 4 + i];
    }
  }
  return { width: columns, height: rows, data: Uint8ClampedArray.from(sums, (sum, i) => sum / counts[i >> 2]) };
}
