const HEADER_BYTES = 54;

/**
 * Opaque RGBA pixels as a `data:` URL of a BMP file. A canvas will not do: Firefox keeps a content script's pixels out
 * of it, and privacy settings add noise to what is read back.
 */
export function bitmapUrl(width: number, height: number, pixels: Uint8ClampedArray): string {
  const bytes = new Uint8Array(HEADER_BYTES + pixels.length);
  const header = new DataView(bytes.buffer);
  header.setUint16(0, 0x424d);
  // File size, reserved, pixel offset, info size, width, height (negative: top row first), one plane of 32 bits.
  [bytes.length, 0, HEADER_BYTES, 40, width, -height, 0x200001].forEach((value, index) => {
    header.setInt32(2 + 4 * index, value, true);
  });
  for (let at = 0; at < pixels.length; at += 4) {
    for (let channel = 0; channel < 3; channel++) bytes[HEADER_BYTES + at + channel] = pixels[at + 2 - channel];
  }
  let text = "";
  for (const byte of bytes) text += String.fromCharCode(byte);
  return `data:image/bmp;base64,${btoa(text)}`;
}
