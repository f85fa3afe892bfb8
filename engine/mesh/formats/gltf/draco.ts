import type { GLTF } from "@gltf-transform/core";
import type { DecoderModule, Mesh } from "draco3dgltf";
import { causeOf, ModelError } from "../../model-error.ts";
import { failWithoutWebAssembly, webAssemblyRuns } from "../../web-assembly.ts";

import { normalizeIntegers, type Values } from "./accessors.ts";
import type { GltfFile } from "./gltf-file.ts";

export interface DracoPrimitive {
  bufferView: number;
  attributes: Record<string, number>;
}

export interface DracoMesh {
  indices: Uint32Array;
  attributes: Map<string, Values>;
}

/** A decoder for one model, so that its heap, which never shrinks, goes when the model is read. */
export async function loadDraco({ reading }: GltfFile): Promise<DecoderModule> {
  if (!(await webAssemblyRuns())) failWithoutWebAssembly("Draco", reading);
  return reading.decoders.draco() as Promise<DecoderModule>;
}

function copyOut(
  draco: DecoderModule,
  file: GltfFile,
  words: number,
  write: (pointer: number) => void,
): ArrayBufferLike {
  file.reserve(words * 4);
  const pointer = draco._malloc(words * 4);
  write(pointer);
  const { buffer } = draco.HEAPU8.slice(pointer, pointer + words * 4);
  draco._free(pointer);
  return buffer;
}

export function decodeDraco(
  draco: DecoderModule,
  bytes: Uint8Array,
  packed: DracoPrimitive,
  primitive: GLTF.IMeshPrimitive,
  file: GltfFile,
): DracoMesh {
  const decoder = new draco.Decoder();
  const buffer = new draco.DecoderBuffer();
  const mesh: Mesh = new draco.Mesh();
  try {
    buffer.Init(new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length), bytes.length);
    const status = decoder.DecodeBufferToMesh(buffer, mesh);
    if (!status.ok()) throw new Error(status.error_msg());
    const corners = mesh.num_faces() * 3;
    const indices = copyOut(draco, file, corners, (pointer) =>
      decoder.GetTrianglesUInt32Array(mesh, corners * 4, pointer),
    );
    const attributes = new Map<string, Values>();
    for (const [semantic, id] of Object.entries(packed.attributes)) {
      if (semantic === "TANGENT") continue;
      const attribute = decoder.GetAttributeByUniqueId(mesh, id);
      if (!("ptr" in attribute && attribute.ptr)) throw new Error(`no ${semantic}`);
      const size = attribute.num_components();
      const words = mesh.num_points() * size;
      const array = new Float32Array(
        copyOut(draco, file, words, (pointer) =>
          decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, draco.DT_FLOAT32, words * 4, pointer),
        ),
      );
      // Draco has already scaled an attribute that carries its own "normalized" flag.
      const scaled = "normalized" in attribute && (attribute as { normalized(): boolean }).normalized();
      if (!scaled) normalizeIntegers(array, file.get("accessors", primitive.attributes[semantic]));
      attributes.set(semantic, { array, size });
    }
    return { indices: new Uint32Array(indices), attributes };
  } catch (error) {
    if (error instanceof ModelError) throw error;
    return file.reading.fail(`bufferViews[${packed.bufferView}] holds damaged Draco data (${causeOf(error)}).`);
  } finally {
    for (const object of [mesh, buffer, decoder]) draco.destroy(object);
  }
}
