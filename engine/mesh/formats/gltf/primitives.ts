import type { GLTF } from "@gltf-transform/core";
import type { DecoderModule } from "draco3dgltf";
import { MAP_NAMES } from "../../material.ts";
import type { MeshPart, PartBinding } from "../../model.ts";
import { causeOf, ModelError } from "../../model-error.ts";
import type { Accessors, Values } from "./accessors.ts";
import type { BufferViews } from "./buffer-views.ts";
import { type DracoMesh, type DracoPrimitive, decodeDraco, loadDraco } from "./draco.ts";
import { extensionOf, type GltfFile } from "./gltf-file.ts";
import type { UvMapping, UvMappings } from "./gltf-materials.ts";
import { compactVertices, TRIANGLES, triangleList } from "./topology.ts";

/** One primitive in its own space, with only the vertices that its triangles use. */
export interface Geometry extends Pick<MeshPart, "positions" | "normals" | "indices" | "uvs" | "mapUvs" | "colors"> {
  targets: Float32Array[];
  skin?: Omit<NonNullable<PartBinding["skin"]>, "index">;
}

/** Gives an attribute of the used vertices with `size` components each. Missing components are 1. */
type AttributeReader = (semantic: string, size: number, fewest?: number) => Promise<Float32Array | undefined>;

function mapUvs(uvs: Float32Array, [a, b, c, d, e, f]: number[]): Float32Array {
  const mapped = (i: number) => (i % 2 ? b * uvs[i - 1] + d * uvs[i] + f : a * uvs[i] + c * uvs[i + 1] + e);
  return uvs.map((_, i) => (Number.isFinite(Math.fround(mapped(i))) ? mapped(i) : 0));
}

/** Up to eight influences, with weights that add up to 1. */
async function readInfluences(attribute: AttributeReader): Promise<Geometry["skin"]> {
  const sets: Float32Array[][] = [];
  for (const set of [0, 1]) {
    const [joints, weights] = [await attribute(`JOINTS_${set}`, 4), await attribute(`WEIGHTS_${set}`, 4)];
    if (joints && weights) sets.push([joints, weights]);
  }
  if (sets.length === 0) return undefined;
  const influences = sets.length * 4;
  const joints = new Uint16Array(sets[0][0].length * sets.length);
  const weights = new Float32Array(joints.length);
  for (let start = 0; start < joints.length; start += influences) {
    let sum = 0;
    for (let i = 0; i < influences; i++) {
      const from = start / sets.length + (i % 4);
      weights[start + i] = Math.max(0, sets[i >> 2][1][from]);
      joints[start + i] = weights[start + i] ? sets[i >> 2][0][from] : 0;
      sum += weights[start + i];
    }
    for (let i = 0; i < influences; i++) weights[start + i] = sum ? weights[start + i] / sum : Number(i === 0);
  }
  return { influences, joints, weights };
}

export class Primitives {
  #draco: Promise<DecoderModule> | undefined;

  constructor(
    private readonly file: GltfFile,
    private readonly views: BufferViews,
    private readonly accessors: Accessors,
  ) {}

  async read(primitive: GLTF.IMeshPrimitive, name: string, mappings: UvMappings): Promise<Geometry> {
    const { file, accessors } = this;
    const draco = await this.#unpack(primitive);
    const valuesOf = async (semantic: string, ...sizes: number[]) => {
      const index = primitive.attributes[semantic];
      return index === undefined ? undefined : (draco?.attributes.get(semantic) ?? accessors.get(index, ...sizes));
    };
    const vertexCount = ((await valuesOf("POSITION", 3))?.array.length ?? 0) / 3;
    const stored =
      primitive.indices === undefined || draco ? undefined : (await accessors.get(primitive.indices, 1)).array;
    const indices = draco?.indices ?? triangleList(stored, vertexCount, primitive.mode ?? TRIANGLES);
    const used = await compactVertices(indices, vertexCount, name, file.reading);

    const gather = async ({ array, size: from }: Values, size: number, semantic: string) => {
      if (array.length < vertexCount * from) file.reading.fail(`${name} has fewer ${semantic} values than vertices.`);
      file.reserve(used.length * size * 4);
      await file.reading.checkpoint();
      const gathered = new Float32Array(used.length * size);
      for (let i = 0; i < used.length; i++) {
        for (let j = 0; j < size; j++) {
          const value = j < from ? array[used[i] * from + j] : 1;
          if (Number.isFinite(value)) gathered[i * size + j] = value;
          else if (semantic === "POSITION")
            file.reading.fail(`${name} has ${value} in the position of vertex ${used[i]}.`);
          else file.reading.warn(`Some ${semantic} values are not numbers, and count as 0.`);
        }
      }
      return gathered;
    };
    const attribute: AttributeReader = async (semantic, size, fewest = size) => {
      const values = await valuesOf(semantic, size, fewest);
      return values && gather(values, size, semantic);
    };

    const positions = (await attribute("POSITION", 3)) ?? new Float32Array();
    const geometry: Geometry = { indices, positions, targets: [], skin: await readInfluences(attribute) };
    geometry.colors = await attribute("COLOR_0", 4, 3);
    // A model can do without normals, so bad ones are no reason to refuse it.
    geometry.normals = await attribute("NORMAL", 3).catch((error: unknown) => {
      if (!(error instanceof ModelError) || error.code !== "malformed") throw error;
      return void file.reading.warn(`Normals are left out: ${causeOf(error)}.`);
    });
    const uvsFor = async ({ set, matrix }: UvMapping) =>
      mapUvs((await attribute(`TEXCOORD_${set}`, 2)) ?? new Float32Array(used.length * 2), matrix);
    const main = mappings.texture ?? MAP_NAMES.map((map) => mappings[map]).find(Boolean);
    if (main) geometry.uvs = await uvsFor(main);
    for (const map of MAP_NAMES) {
      const mapping = mappings[map];
      if (mapping && JSON.stringify(mapping) !== JSON.stringify(main))
        geometry.mapUvs = { ...geometry.mapUvs, [map]: await uvsFor(mapping) };
    }
    for (const { POSITION: offsets } of primitive.targets ?? []) {
      if (offsets === undefined) file.reserve(positions.byteLength);
      geometry.targets.push(
        offsets === undefined
          ? new Float32Array(positions.length)
          : await gather(await accessors.get(offsets, 3), 3, "POSITION"),
      );
    }
    return geometry;
  }

  async #unpack(primitive: GLTF.IMeshPrimitive): Promise<DracoMesh | undefined> {
    const packed = extensionOf<DracoPrimitive>(primitive, "KHR_draco_mesh_compression");
    const hasPlainCopy = this.file.get("accessors", primitive.attributes.POSITION).bufferView !== undefined;
    if (!packed || hasPlainCopy) return undefined;
    this.#draco ??= loadDraco(this.file);
    const [draco, bytes] = await Promise.all([this.#draco, this.views.get(packed.bufferView)]);
    return decodeDraco(draco, bytes, packed, primitive, this.file);
  }
}
