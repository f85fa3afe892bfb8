import type { GLTF } from "@gltf-transform/core";
import { LIMITS } from "../../limits.ts";
import { quote, type Reading } from "../reading.ts";
import { ascii, decodeText, viewOf } from "../text.ts";

type ListName =
  | "accessors"
  | "buffers"
  | "bufferViews"
  | "images"
  | "materials"
  | "meshes"
  | "nodes"
  | "samplers"
  | "scenes"
  | "skins"
  | "textures";

/** A glTF file's JSON, with checked ways into it. Nothing in it can be trusted to have its declared type. */
export class GltfFile {
  readonly json: GLTF.IGLTF;
  #unpacked = 0;

  constructor(
    jsonBytes: Uint8Array,
    /** A GLB's own buffer. */
    readonly binary: Uint8Array | undefined,
    readonly reading: Reading,
  ) {
    try {
      this.json = JSON.parse(decodeText(jsonBytes));
    } catch (error) {
      reading.fail(`is cut short or is not valid JSON (${(error as Error).message}).`);
    }
    const version = this.json?.asset?.version;
    if (version === undefined) reading.fail("is JSON, but not glTF: it has no asset version.", "unknown-format");
    if (!/^2\b/.test(version)) reading.fail(`is glTF ${quote(version)}, and only 2 can be read.`, "unsupported");
  }

  get<Name extends ListName>(list: Name, index: number | undefined): NonNullable<GLTF.IGLTF[Name]>[number] {
    const item = Number.isInteger(index) ? this.json[list]?.[index as number] : undefined;
    if (typeof item !== "object" || !item) this.reading.fail(`refers to ${list}[${index}], which does not exist.`);
    return item;
  }

  /** A length, an offset or a count. */
  size(value: number | undefined, what: string): number {
    if (!Number.isSafeInteger(value) || Number(value) < 0)
      this.reading.fail(`${what} is ${quote(value)}, not a count.`);
    return Number(value);
  }

  numbers<List extends number[]>(value: unknown, fallback: List, what: string): List {
    if (value === undefined) return fallback;
    if (Array.isArray(value) && value.length === fallback.length && value.every(Number.isFinite)) return value as List;
    return this.reading.fail(`${what} should be ${fallback.length} numbers, not ${quote(JSON.stringify(value))}.`);
  }

  /** To be called before allocating anything whose size the file only claims. */
  reserve(bytes: number): void {
    this.#unpacked += bytes;
    this.reading.limit(this.#unpacked, LIMITS.unpackedBytes, "bytes or more when unpacked");
  }
}

export function extensionOf<Shape>(owner: GLTF.IProperty | undefined, name: string): Shape | undefined {
  return (owner?.extensions?.[name] ?? undefined) as Shape | undefined;
}

export function nameOf({ name }: { name?: unknown }): string {
  return typeof name === "string" ? name : "";
}

export function openGlb(bytes: Uint8Array, reading: Reading): GltfFile {
  if (bytes.length < 20) reading.fail("is cut short within its GLB header.");
  const view = viewOf(bytes);
  const version = view.getUint32(4, true);
  if (version !== 2) reading.fail(`is GLB version ${version}, and only 2 can be read.`, "unsupported");
  const length = view.getUint32(8, true);
  if (length > bytes.length) reading.fail(`is cut short: it has ${bytes.length} of its ${length} bytes.`);
  const chunks = new Map<string, Uint8Array>();
  for (let at = 12; at + 8 <= length && chunks.size < 2; ) {
    const end = at + 8 + view.getUint32(at, true);
    if (end > bytes.length) reading.fail("is cut short within a GLB chunk.");
    chunks.set(ascii(bytes, at + 4, at + 8), bytes.subarray(at + 8, end));
    at = end;
  }
  const json = chunks.get("JSON") ?? reading.fail("has no JSON chunk.");
  // Some writers pad it with zeros, where the format asks for spaces.
  return new GltfFile(json.subarray(0, json.findLastIndex(Boolean) + 1), chunks.get("BIN\0"), reading);
}
