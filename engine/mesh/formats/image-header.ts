import { TGA_TYPE, tgaSize } from "../tga.ts";
import { ascii, viewOf } from "./text.ts";

export interface ImageHeader {
  mimeType: string;
  width: number;
  height: number;
}

type Size = [width: number, height: number] | undefined;

function jpegSize(view: DataView): Size {
  for (let at = 2; view.getUint8(at) === 0xff; ) {
    const marker = view.getUint8(at + 1);
    const startsFrame = marker >> 4 === 0xc && marker !== 0xc4 && marker !== 0xc8 && marker !== 0xcc;
    if (startsFrame) return [view.getUint16(at + 7), view.getUint16(at + 5)];
    at += marker === 0xff ? 1 : 2 + view.getUint16(at + 2);
  }
}

function webpSize(view: DataView, bytes: Uint8Array): Size {
  const kind = ascii(bytes, 12, 16);
  if (kind === "VP8 ") return [view.getUint16(26, true) & 0x3fff, view.getUint16(28, true) & 0x3fff];
  if (kind === "VP8X") return [(view.getUint32(23, true) >>> 8) + 1, (view.getUint32(26, true) >>> 8) + 1];
  const bits = view.getUint32(21, true);
  return [(bits & 0x3fff) + 1, ((bits >> 14) & 0x3fff) + 1];
}

/** The largest size that the file declares: a tiled picture lists its tiles too. */
function avifSize(view: DataView, bytes: Uint8Array): Size {
  return [...ascii(bytes, 0, 4096).matchAll(/ispe/g)]
    .map(({ index }): [number, number] => [view.getUint32(index + 8), view.getUint32(index + 12)])
    .sort((a, b) => b[0] * b[1] - a[0] * a[1])[0];
}

const FORMATS: [mimeType: string, magic: RegExp, size: (view: DataView, bytes: Uint8Array) => Size][] = [
  ["image/png", /^\x89PNG/, (view) => [view.getUint32(16), view.getUint32(20)]],
  ["image/jpeg", /^\xff\xd8/, jpegSize],
  ["image/webp", /^RIFF.{4}WEBP/s, webpSize],
  ["image/avif", /^.{4}ftypavi/s, avifSize],
  ["image/gif", /^GIF8/, (view) => [view.getUint16(6, true), view.getUint16(8, true)]],
  ["image/bmp", /^BM/, (view) => [view.getUint32(18, true), Math.abs(view.getInt32(22, true))]],
  [TGA_TYPE, /^/, (_, bytes) => tgaSize(bytes)],
];

/** The type and size of a picture that can be decoded, found without decoding it. */
export function readImageHeader(bytes: Uint8Array): ImageHeader | undefined {
  const start = ascii(bytes, 0, 12);
  const format = FORMATS.find(([, magic]) => magic.test(start));
  try {
    const [width, height] = format?.[2](viewOf(bytes), bytes) ?? [];
    return format && width && height ? { mimeType: format[0], width, height } : undefined;
  } catch {
    // The header is cut short.
    return undefined;
  }
}
