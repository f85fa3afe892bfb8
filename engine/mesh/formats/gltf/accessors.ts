import type { GLTF } from "@gltf-transform/core";
import { viewOf } from "../text.ts";
import type { BufferViews } from "./buffer-views.ts";
import type { GltfFile } from "./gltf-file.ts";

/** `size` numbers for each element. Unsigned 32-bit integers stay so, since a float cannot hold them all. */
export interface Values {
  array: Float32Array | Uint32Array;
  size: number;
}

interface Component {
  bytes: number;
  /** What stands for 1 when the accessor is normalised. */
  full: number;
  read(view: DataView, at: number): number;
}

const UNSIGNED_INT = 5125;
const COMPONENTS = new Map<number, Component>([
  [5120, { bytes: 1, full: 127, read: (view, at) => view.getInt8(at) }],
  [5121, { bytes: 1, full: 255, read: (view, at) => view.getUint8(at) }],
  [5122, { bytes: 2, full: 32_767, read: (view, at) => view.getInt16(at, true) }],
  [5123, { bytes: 2, full: 65_535, read: (view, at) => view.getUint16(at, true) }],
  [UNSIGNED_INT, { bytes: 4, full: 1, read: (view, at) => view.getUint32(at, true) }],
  [5126, { bytes: 4, full: 1, read: (view, at) => view.getFloat32(at, true) }],
]);
const SIZES = new Map(Object.entries({ SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 }));
const ELEMENTS_PER_SLICE = 16_384;

type Layout = Pick<GLTF.IAccessor, "bufferView" | "byteOffset" | "count"> & { componentType: number };

export function normalizeIntegers(array: Values["array"], { normalized, componentType }: GLTF.IAccessor): void {
  const full = COMPONENTS.get(componentType)?.full ?? 1;
  if (normalized && full > 1) for (let i = 0; i < array.length; i++) array[i] = Math.max(-1, array[i] / full);
}

/**
 * Read here and not by glTF-Transform, whose reader checks no length before it allocates, and unpacks every accessor in
 * one task (140 ms for a 1 MB animated figure).
 */
export class Accessors {
  #cache = new Map<number, Values>();

  constructor(
    private readonly file: GltfFile,
    private readonly views: BufferViews,
  ) {}

  /** `sizes` are the numbers of components that make sense for this use. */
  async get(index: number, ...sizes: number[]): Promise<Values> {
    const accessor = this.file.get("accessors", index);
    const size = SIZES.get(accessor.type) ?? 0;
    if (!sizes.includes(size)) this.file.reading.fail(`accessors[${index}] has the wrong type for its use.`);
    const values = this.#cache.get(index) ?? { array: await this.#read(accessor, size, `accessors[${index}]`), size };
    this.#cache.set(index, values);
    return values;
  }

  /** For data that is used whole. Vertices are checked later, since only those that triangles use matter. */
  async finite(index: number, ...sizes: number[]): Promise<Float32Array> {
    const { array } = await this.get(index, ...sizes);
    for (let i = 0; i < array.length; i++) {
      if (!Number.isFinite(array[i])) this.file.reading.fail(`accessors[${index}] holds ${array[i]}.`);
    }
    return array instanceof Float32Array ? array : new Float32Array(array);
  }

  async #read(accessor: GLTF.IAccessor, size: number, name: string): Promise<Values["array"]> {
    const array = await this.#readDense(accessor, size, name);
    if (accessor.sparse) {
      const { count, indices, values } = accessor.sparse;
      const places = await this.#readDense({ ...indices, count }, 1, name);
      const changes = await this.#readDense({ ...values, count, componentType: accessor.componentType }, size, name);
      places.forEach((place, i) => {
        if (!(place >= 0 && place < accessor.count))
          this.file.reading.fail(`${name} has the bad sparse index ${place}.`);
        for (let j = 0; j < size; j++) array[place * size + j] = changes[i * size + j];
      });
    }
    normalizeIntegers(array, accessor);
    return array;
  }

  async #readDense(layout: Layout, size: number, name: string): Promise<Values["array"]> {
    const { file } = this;
    const count = file.size(layout.count, `the count of ${name}`);
    const { bytes, read } = COMPONENTS.get(layout.componentType) ?? file.reading.fail(`${name} has no known type.`);
    const allocate = () => {
      file.reserve(count * size * 4);
      return new (layout.componentType === UNSIGNED_INT ? Uint32Array : Float32Array)(count * size);
    };
    if (layout.bufferView === undefined) return allocate();

    const view = viewOf(await this.views.get(layout.bufferView));
    const start = file.size(layout.byteOffset ?? 0, `the offset of ${name}`);
    const stride = file.size(file.get("bufferViews", layout.bufferView).byteStride || size * bytes, "a byte stride");
    if (start + (count - 1) * stride + size * bytes > view.byteLength) file.reading.fail(`${name} runs past its data.`);
    const array = allocate();
    for (let from = 0; from < count; from += ELEMENTS_PER_SLICE) {
      await file.reading.checkpoint();
      for (let i = from; i < Math.min(count, from + ELEMENTS_PER_SLICE); i++) {
        for (let j = 0; j < size; j++) array[i * size + j] = read(view, start + i * stride + j * bytes);
      }
    }
    return array;
  }
}
