import { type Checkpoint, createCheckpoint, type WorkOptions } from "../checkpoint.ts";
import { checkLimit, LIMITS } from "../limits.ts";
import { causeOf, ModelError, type ModelErrorCode } from "../model-error.ts";
import { decodeDataUrl, otherCasesOf } from "./side-files.ts";

export interface ReadOptions extends WorkOptions {
  /**
   * Gives a file that the model names. The path has forward slashes, is not percent-encoded and is relative to the
   * model, unless the model gives a whole URL. Without it, every side file counts as missing.
   */
  fetchFile?: (path: string) => Promise<Uint8Array>;
  /** A material library to use in place of those that an OBJ file names. */
  mtl?: string;
  /** Also reads metalness and roughness maps, which only highlights use. */
  highlights?: boolean;
}

/** The published types reach this one, so it names none from the decoders' packages, which users do not have. */
export interface Decoders {
  draco(): Promise<object>;
  meshopt(): Promise<{
    ready: Promise<void>;
    decodeGltfBuffer(
      target: Uint8Array,
      count: number,
      size: number,
      source: Uint8Array,
      mode: string,
      filter?: string,
    ): void;
  }>;
}

/** The file is compressed, and the reader was given no decoders. */
export class NeedsDecoders extends Error {}

const MAX_WARNINGS = 50;
const MAX_QUOTED = 80;

/** Names from a file must not reach a terminal as control codes. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "?");
}

/** Text from a file, made fit for a message. */
export function quote(text: unknown): string {
  const whole = String(text);
  const short = whole.length > MAX_QUOTED ? `${whole.slice(0, MAX_QUOTED)}…` : whole;
  return `"${printable(short)}"`;
}

/** What every format's reader needs while it reads one model. */
export class Reading {
  readonly checkpoint: Checkpoint;
  readonly warnings: string[] = [];
  #files = new Map<string, Promise<Uint8Array>>();
  #bytes = 0;

  constructor(
    readonly name: string,
    readonly options: ReadOptions,
    private readonly given?: Decoders,
  ) {
    this.checkpoint = createCheckpoint(options);
  }

  get decoders(): Decoders {
    if (!this.given) throw new NeedsDecoders(`${this.name} is compressed.`);
    return this.given;
  }

  fail(reason: string, code: ModelErrorCode = "malformed"): never {
    throw new ModelError(code, this.name, printable(reason));
  }

  warn(warning: string): void {
    if (this.warnings.length < MAX_WARNINGS && !this.warnings.includes(warning)) this.warnings.push(warning);
  }

  limit(count: number, limit: number, things: string): void {
    checkLimit(this.name, count, limit, things);
  }

  countBytes(bytes: Uint8Array): Uint8Array {
    this.#bytes += bytes.length;
    this.limit(this.#bytes, LIMITS.fileBytes, "bytes");
    return bytes;
  }

  /** The first of `paths` that can be had, or else why the first could not. */
  async fetch(...paths: string[]): Promise<{ path: string; bytes: Uint8Array } | { cause: string }> {
    const causes: string[] = [];
    for (const path of new Set([...paths, ...paths.flatMap(otherCasesOf)])) {
      try {
        const bytes = await this.#fetchOnce(path);
        if (!paths.includes(path)) this.warn(`${quote(paths[0])} is found as ${quote(path)}, in another letter case.`);
        return { path, bytes };
      } catch (error) {
        this.options.signal?.throwIfAborted();
        if (error instanceof ModelError && error.code === "too-large") throw error;
        causes.push(causeOf(error));
      }
    }
    return { cause: causes[0] };
  }

  async #fetchOnce(path: string): Promise<Uint8Array> {
    if (/^data:/i.test(path)) return decodeDataUrl(path);
    const { fetchFile } = this.options;
    if (!fetchFile) throw new Error("side files are not available");
    let file = this.#files.get(path);
    if (!file) {
      this.limit(this.#files.size + 1, LIMITS.sideFiles, "side files or more");
      file = fetchFile(path).then((bytes) => this.countBytes(bytes));
      this.#files.set(path, file);
    }
    return file;
  }
}
