// Joins still WebP pictures, as Chromium encodes them, into the container of an animated one.

export interface AnimationFrame {
  webp: Buffer;
  ms: number;
}

const FILE_HEADER_BYTES = 12;
const IS_ANIMATED = 0x02;
const DOES_NOT_BLEND = 0x02;

function integer(value: number, bytes: number) {
  const buffer = Buffer.alloc(bytes);
  buffer.writeUIntLE(value, 0, bytes);
  return buffer;
}

function chunk(name: string, ...parts: Buffer[]) {
  const body = Buffer.concat(parts);
  return Buffer.concat([Buffer.from(name), integer(body.length, 4), body, Buffer.alloc(body.length % 2)]);
}

function imageChunk(webp: Buffer) {
  for (let at = FILE_HEADER_BYTES; at < webp.length; ) {
    const size = webp.readUInt32LE(at + 4);
    const end = at + 8 + size + (size % 2);
    if (/^VP8[ L]$/.test(webp.toString("latin1", at, at + 4))) return webp.subarray(at, end);
    at = end;
  }
  throw new Error("A frame is not a still WebP picture.");
}

/** It loops for ever. Every frame covers the whole picture. */
export function animatedWebp(frames: AnimationFrame[], { width, height }: { width: number; height: number }) {
  const size = [integer(width - 1, 3), integer(height - 1, 3)];
  return chunk(
    "RIFF",
    Buffer.from("WEBP"),
    chunk("VP8X", integer(IS_ANIMATED, 4), ...size),
    chunk("ANIM", Buffer.alloc(6)),
    ...frames.map(({ webp, ms }) =>
      chunk("ANMF", Buffer.alloc(6), ...size, integer(ms, 3), integer(DOES_NOT_BLEND, 1), imageChunk(webp)),
    ),
  );
}
