// Truevision TGA, which game assets use and no browser decodes: true colour, grey or mapped, plain or run-length coded.

export const TGA_TYPE = "image/x-tga";
const HEADER_BYTES = 18;

const wordAt = (bytes: Uint8Array, at: number): number => bytes[at] | (bytes[at + 1] << 8);

/** The format has no signature, so this goes by whether the header makes sense. */
export function tgaSize(bytes: Uint8Array): [width: number, height: number] | undefined {
  const [, hasMap, type] = bytes;
  const isKnown = [1, 2, 3, 9, 10, 11].includes(type) && [8, 15, 16, 24, 32].includes(bytes[16]);
  if (!isKnown || hasMap > 1 || bytes.length <= HEADER_BYTES) return undefined;
  return [wordAt(bytes, 12), wordAt(bytes, 14)];
}

function colorAt(bytes: Uint8Array, at: number, size: number, isGray: boolean): number[] {
  if (at + size > bytes.length) throw new Error("it is cut short");
  if (isGray || size === 1) return [bytes[at], bytes[at], bytes[at], size > 1 ? bytes[at + 1] : 255];
  if (size > 2) return [bytes[at + 2], bytes[at + 1], bytes[at], size > 3 ? bytes[at + 3] : 255];
  const packed = wordAt(bytes, at);
  return [...[10, 5, 0].map((shift) => (((packed >> shift) & 31) * 255) / 31), 255];
}

export function decodeTga(bytes: Uint8Array): { width: number; height: number; data: Uint8Array } {
  const [idBytes, hasMap, type] = bytes;
  const [width, height] = tgaSize(bytes) ?? [0, 0];

  const [size, entrySize] = [bytes[16], bytes[7]].map((bits) => Math.ceil(bits / 8));
  const mapAt = HEADER_BYTES + idBytes;
  let at = mapAt + hasMap * wordAt(bytes, 5) * entrySize;
  const nextColor = (): number[] => {
    const color = colorAt(bytes, at, size, (type & 7) === 3);
    const entry = size > 1 ? wordAt(bytes, at) : bytes[at];
    at += size;
    if ((type & 7) !== 1) return color;
    return colorAt(bytes, mapAt + (entry - wordAt(bytes, 3)) * entrySize, entrySize, false);
  };
  const [isFromRight, isFromTop] = [bytes[17] & 16, bytes[17] & 32];
  const data = new Uint8Array(width * height * 4);
  for (let pixel = 0; pixel < width * height; ) {
    const packet = type & 8 ? bytes[at++] : 127;
    const repeated = packet & 128 ? nextColor() : undefined;
    for (let left = packet & 127; left >= 0 && pixel < width * height; left--, pixel++) {
      const x = pixel % width;
      const y = (pixel - x) / width;
      data.set(
        repeated ?? nextColor(),
        ((isFromTop ? y : height - 1 - y) * width + (isFromRight ? width - 1 - x : x)) * 4,
      );
    }
  }
  return { width, height, data };
}
