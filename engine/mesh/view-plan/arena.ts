interface ArrayKind<Made> {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): Made;
  BYTES_PER_ELEMENT: number;
}

/** More than this is given back, so that one large picture does not hold its memory for good. */
const MOST_KEPT_BYTES = 48 * 1024 * 1024;

/**
 * An arena allocator for the large arrays of one view plan. Fresh memory costs a page fault for each 4 kB, and sets off
 * the garbage collector, many times a second while a model moves.
 */
export class Arena {
  static #spare = new ArrayBuffer(0);
  #buffer = Arena.#spare;
  #used = 0;

  constructor() {
    Arena.#spare = new ArrayBuffer(0);
  }

  /** Its contents are whatever was there before. */
  take<Made>(kind: ArrayKind<Made>, length: number): Made {
    const [start, bytes] = [this.#used, Math.ceil((length * kind.BYTES_PER_ELEMENT) / 8) * 8];
    this.#used += bytes;
    return this.#used <= this.#buffer.byteLength
      ? new kind(this.#buffer, start, length)
      : new kind(new ArrayBuffer(bytes), 0, length);
  }

  /** Nothing that it gave may be used after this. */
  close(): void {
    const wanted = Math.min(MOST_KEPT_BYTES, Math.ceil(this.#used * 1.3));
    const isEnough = Math.min(MOST_KEPT_BYTES, this.#used) <= this.#buffer.byteLength;
    Arena.#spare = isEnough ? this.#buffer : new ArrayBuffer(wanted);
  }
}
