import type { GLTF } from "@gltf-transform/core";
import { causeOf } from "../../model-error.ts";
import { failWithoutWebAssembly, webAssemblyRuns } from "../../web-assembly.ts";
import { quote } from "../reading.ts";
import { uriPaths } from "../side-files.ts";
import { extensionOf, type GltfFile } from "./gltf-file.ts";

interface MeshoptView extends GLTF.IBufferView {
  count: number;
  mode: string;
  filter?: string;
}

function meshoptOf<Shape>(owner: GLTF.IProperty): Shape | undefined {
  return extensionOf(owner, "EXT_meshopt_compression") ?? extensionOf(owner, "KHR_meshopt_compression");
}

/** Fetches buffers and unpacks views, each once and only when it is needed. */
export class BufferViews {
  #buffers = new Map<number, Promise<Uint8Array>>();
  #views = new Map<number, Promise<Uint8Array>>();
  #canDecode: Promise<boolean> | undefined;

  constructor(private readonly file: GltfFile) {}

  get(index: number): Promise<Uint8Array> {
    const view = this.#views.get(index) ?? this.#read(index);
    this.#views.set(index, view);
    return view;
  }

  async #read(index: number): Promise<Uint8Array> {
    const view = this.file.get("bufferViews", index);
    const packed = meshoptOf<MeshoptView>(view);
    if (packed) {
      this.#canDecode ??= webAssemblyRuns();
      if (await this.#canDecode) return this.#unpack(packed, index);
      const plain = this.file.get("buffers", view.buffer);
      if (!plain.uri && meshoptOf(plain)) failWithoutWebAssembly("meshopt", this.file.reading);
    }
    return this.#slice(view, index);
  }

  async #slice(view: GLTF.IBufferView, index: number): Promise<Uint8Array> {
    const start = this.file.size(view.byteOffset ?? 0, `the offset of bufferViews[${index}]`);
    const end = start + this.file.size(view.byteLength, `the length of bufferViews[${index}]`);
    const pending = this.#buffers.get(view.buffer) ?? this.#fetch(view.buffer);
    this.#buffers.set(view.buffer, pending);
    const buffer = await pending;
    if (end > buffer.length) this.file.reading.fail(`bufferViews[${index}] runs past the end of its buffer.`);
    return buffer.subarray(start, end);
  }

  async #fetch(index: number): Promise<Uint8Array> {
    const { reading, binary } = this.file;
    const { uri, byteLength } = this.file.get("buffers", index);
    if (uri === undefined) return binary ?? reading.fail(`buffers[${index}] has no data.`);
    const name = uri.startsWith("data:") ? `buffers[${index}]` : `its buffer ${quote(uri)}`;
    const found = await reading.fetch(...uriPaths(uri));
    if ("cause" in found) return reading.fail(`${name} could not be read: ${found.cause}.`, "unreachable");
    const { length } = found.bytes;
    if (length < byteLength) reading.fail(`${name} is cut short: it has ${length} of its ${byteLength} bytes.`);
    return found.bytes;
  }

  async #unpack(packed: MeshoptView, index: number): Promise<Uint8Array> {
    const count = this.file.size(packed.count, `the count of bufferViews[${index}]`);
    const stride = this.file.size(packed.byteStride, `the stride of bufferViews[${index}]`);
    this.file.reserve(count * stride);
    const [source, MeshoptDecoder] = await Promise.all([
      this.#slice(packed, index),
      this.file.reading.decoders.meshopt(),
    ]);
    try {
      // The decoder leaves this check to its caller, and would write over its own memory.
      const fits =
        packed.mode === "ATTRIBUTES" ? stride > 0 && stride % 4 === 0 && stride <= 256 : [2, 4].includes(stride);
      if (!fits) throw new Error(`a stride of ${stride}`);
      await MeshoptDecoder.ready;
      const bytes = new Uint8Array(count * stride);
      MeshoptDecoder.decodeGltfBuffer(bytes, count, stride, source, packed.mode, packed.filter);
      return bytes;
    } catch (error) {
      return this.file.reading.fail(`bufferViews[${index}] holds damaged meshopt data (${causeOf(error)}).`);
    }
  }
}
