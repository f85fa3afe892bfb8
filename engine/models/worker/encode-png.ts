// A PNG writer for atlases: no filters, and one deflate block with the fixed Huffman codes, whose only matches are runs
// of one colour. An atlas is mostly clear, and a browser takes far longer to load its raw bytes than this takes to pack them.
import type { Checkpoint } from "../../mesh/checkpoint.ts";
import type { Pixels } from "../../mesh/pipeline/plan.ts";

const ADLER_BASE = 65_521;
/** 256 bytes, of the 258 that a match may have. */
const LONGEST_RUN = 64;
const END_OF_BLOCK = 256;
const ROWS_PER_STEP = 32;

const reversed = (code: number, bits: number): number =>
  bits === 0 ? 0 : ((code & 1) << (bits - 1)) | reversed(code >> 1, bits - 1);

/** A symbol's bits in the order in which they are written, times 32, plus their count. */
function fixedCode(symbol: number): number {
  const [first, code, bits] =
    symbol < 144 ? [0, 48, 8] : symbol < 256 ? [144, 400, 9] : symbol < 280 ? [256, 0, 7] : [280, 192, 8];
  return (reversed(code + symbol - first, bits) << 5) | bits;
}

/** The length code and its extra bits, for a match of so many texels. */
function runCode(texels: number): number {
  const over = texels * 4 - 3;
  const extra = Math.max(0, 29 - Math.clz32(over));
  const code = fixedCode(257 + extra * 4 + (over >> extra));
  return (code | ((over & ((1 << extra) - 1)) << (5 + (code & 31)))) + extra;
}

const LITERALS = Int32Array.from({ length: 257 }, (_, symbol) => fixedCode(symbol));
const RUNS = Int32Array.from({ length: LONGEST_RUN + 1 }, (_, texels) => texels && runCode(texels));
const ONE_BYTE_BACK = 5;
const FOUR_BYTES_BACK = (reversed(3, 5) << 5) | 5;
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb8_8320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
const ascii = (text: string): number[] => [...text].map((letter) => letter.charCodeAt(0));

function crcOf(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc;
}

/** `body` begins with the chunk's name. */
function chunk(body: Uint8Array): Uint8Array[] {
  return [Uint8Array.from(bigEndian(body.length - 4)), body, Uint8Array.from(bigEndian(crcOf(body)))];
}

/** Writes a zlib stream, as the bodies of IDAT chunks. */
class Deflater {
  #bytes: Uint8Array;
  #length = 0;
  #pending = 0;
  #pendingBits = 0;
  /** Adler-32's two sums. */
  #low = 1;
  #high = 0;

  constructor(private readonly width: number) {
    // Nine bits to a byte at worst.
    this.#bytes = new Uint8Array(ROWS_PER_STEP * (width * 5 + 2) + 16);
    this.#begin();
    // zlib's header, and that of a last block with fixed codes.
    for (const code of [(0x0178 << 5) | 16, (0b011 << 5) | 3]) this.#put(code);
  }

  row(texels: Int32Array, start: number): void {
    this.#put(LITERALS[0]);
    let low = this.#low;
    let high = this.#high + low;
    for (let at = start, end = start + this.width; at < end; ) {
      const texel = texels[at];
      const first = at++;
      while (at < end && texels[at] === texel) at++;
      const count = at - first;
      const red = texel & 255;
      const green = (texel >> 8) & 255;
      const blue = (texel >> 16) & 255;
      const alpha = texel >>> 24;
      this.#put(LITERALS[red]);
      this.#put(LITERALS[green]);
      this.#put(LITERALS[blue]);
      this.#put(LITERALS[alpha]);
      for (let left = count - 1; left > 0; left -= LONGEST_RUN) {
        this.#put(RUNS[Math.min(left, LONGEST_RUN)]);
        this.#put(texel === 0 ? ONE_BYTE_BACK : FOUR_BYTES_BACK);
      }
      const sum = red + green + blue + alpha;
      high += count * (4 * (low + red) + 3 * green + 2 * blue + alpha + 2 * sum * (count - 1));
      low += count * sum;
    }
    this.#low = low % ADLER_BASE;
    this.#high = high % ADLER_BASE;
  }

  end(): void {
    this.#put(LITERALS[END_OF_BLOCK]);
    this.#put(-this.#pendingBits & 7);
    for (const byte of bigEndian((this.#high << 16) | this.#low)) this.#put((byte << 5) | 8);
  }

  /** All whole bytes since the last call. */
  take(): Uint8Array {
    const body = this.#bytes.slice(0, this.#length);
    this.#begin();
    return body;
  }

  #begin(): void {
    this.#bytes.set(ascii("IDAT"));
    this.#length = 4;
  }

  #put(code: number): void {
    let pending = this.#pending | ((code >> 5) << this.#pendingBits);
    let bits = this.#pendingBits + (code & 31);
    for (; bits >= 8; bits -= 8, pending >>= 8) this.#bytes[this.#length++] = pending;
    this.#pending = pending;
    this.#pendingBits = bits;
  }
}

export async function encodePng({ width, height, data }: Pixels, checkpoint: Checkpoint): Promise<Blob> {
  const texels = new Int32Array(data.buffer, data.byteOffset, width * height);
  const header = [...ascii("IHDR"), ...bigEndian(width), ...bigEndian(height), 8, 6, 0, 0, 0];
  const parts = [Uint8Array.from(ascii("\x89PNG\r\n\x1a\n")), ...chunk(Uint8Array.from(header))];
  const deflater = new Deflater(width);
  for (let top = 0; top < height; top += ROWS_PER_STEP) {
    const bottom = Math.min(height, top + ROWS_PER_STEP);
    for (let y = top; y < bottom; y++) deflater.row(texels, y * width);
    if (bottom === height) deflater.end();
    parts.push(...chunk(deflater.take()));
    await checkpoint();
  }
  return new Blob([...parts, ...chunk(Uint8Array.from(ascii("IEND")))] as BlobPart[], { type: "image/png" });
}
