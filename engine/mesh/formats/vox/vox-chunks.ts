import type { Vec3 } from "../../../math/vector.ts";
import { LIMITS } from "../../limits.ts";
import type { Reading } from "../reading.ts";
import { ascii, viewOf } from "../text.ts";

export type Dictionary = Map<string, string>;

export interface VoxShape {
  size: Vec3;
  /** x, y, z and a colour index for each voxel. */
  cells: Uint8Array;
}

export type VoxNode =
  | { type: "transform"; attributes: Dictionary; child: number; layer: number; frame: Dictionary }
  | { type: "group"; children: number[] }
  | { type: "shape"; shape: number };

export interface VoxFile {
  shapes: VoxShape[];
  nodes: Map<number, VoxNode>;
  hiddenLayers: Set<number>;
  /** r, g, b, a for the colour indices from 1. */
  colors?: Uint8Array;
  materials: Map<number, Dictionary>;
}

/** Reads through one chunk, and never past its end. */
class Cursor {
  #at = 0;

  constructor(
    private readonly content: Uint8Array,
    private readonly id: string,
    private readonly reading: Reading,
  ) {}

  bytes(count: number): Uint8Array {
    if (count < 0 || this.#at + count > this.content.length) this.#fail();
    this.#at += count;
    return this.content.subarray(this.#at - count, this.#at);
  }

  int(): number {
    return viewOf(this.bytes(4)).getInt32(0, true);
  }

  list<Item>(read: () => Item): Item[] {
    const length = this.int();
    if (length < 0 || length * 4 > this.content.length - this.#at) this.#fail();
    this.reading.limit(length, LIMITS.objects, "items in one list");
    return Array.from({ length }, read);
  }

  dictionary(): Dictionary {
    const text = () => ascii(this.bytes(this.int()), 0, 256);
    return new Map(this.list(() => [text(), text()]));
  }

  #fail(): never {
    return this.reading.fail(`has a ${this.id} chunk that is shorter than its contents.`);
  }
}

function readChunk(id: string, cursor: Cursor, file: VoxFile, sizes: Vec3[], reading: Reading): void {
  if (id === "SIZE") sizes.push([cursor.int(), cursor.int(), cursor.int()]);
  else if (id === "XYZI") {
    const size = sizes[file.shapes.length] ?? reading.fail("has voxels with no SIZE chunk before them.");
    file.shapes.push({ size, cells: cursor.bytes(cursor.int() * 4) });
  } else if (id === "RGBA") file.colors = cursor.bytes(255 * 4);
  else if (id === "MATL") file.materials.set(cursor.int(), cursor.dictionary());
  else if (id === "LAYR") {
    const layer = cursor.int();
    if (cursor.dictionary().get("_hidden") === "1") file.hiddenLayers.add(layer);
  } else if (id === "nTRN" || id === "nGRP" || id === "nSHP") file.nodes.set(cursor.int(), readNode(id, cursor));
}

function readNode(id: string, cursor: Cursor): VoxNode {
  const attributes = cursor.dictionary();
  if (id === "nGRP") return { type: "group", children: cursor.list(() => cursor.int()) };
  if (id === "nSHP") {
    const frames = cursor.list(() => ({ shape: cursor.int(), attributes: cursor.dictionary() }));
    return { type: "shape", shape: frames[0]?.shape ?? -1 };
  }
  const [child, , layer] = [cursor.int(), cursor.int(), cursor.int()];
  return { type: "transform", attributes, child, layer, frame: cursor.list(() => cursor.dictionary())[0] ?? new Map() };
}

export async function readChunks(bytes: Uint8Array, reading: Reading): Promise<VoxFile> {
  if (bytes.length < 20) reading.fail("is cut short within its MagicaVoxel header.");
  if (ascii(bytes, 8, 12) !== "MAIN") reading.fail("has no MAIN chunk.");
  const view = viewOf(bytes);
  const version = view.getInt32(4, true);
  if (version !== 150 && version !== 200) reading.warn(`MagicaVoxel version ${version} is read as if it were 200.`);
  const start = 20 + view.getUint32(12, true);
  const end = start + view.getUint32(16, true);
  if (end > bytes.length) reading.fail(`is cut short: it has ${bytes.length} of its ${end} bytes.`);

  const file: VoxFile = { shapes: [], nodes: new Map(), hiddenLayers: new Set(), materials: new Map() };
  const sizes: Vec3[] = [];
  for (let at = start, count = 1; at + 12 <= end; count++) {
    const id = ascii(bytes, at, at + 4);
    const contentEnd = at + 12 + view.getUint32(at + 4, true);
    if (contentEnd > end) reading.fail(`has a chunk at byte ${at} that runs past the end of the file.`);
    reading.limit(count, LIMITS.objects * 4, "chunks or more");
    readChunk(id, new Cursor(bytes.subarray(at + 12, contentEnd), id, reading), file, sizes, reading);
    at = contentEnd;
    if (count % 64 === 0) await reading.checkpoint();
  }
  if (file.shapes.length === 0) reading.fail("has no voxel model in it.");
  return file;
}
