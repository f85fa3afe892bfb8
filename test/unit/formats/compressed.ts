import { Document, NodeIO } from "@gltf-transform/core";
import { ALL_EXTENSIONS, EXTMeshoptCompression, KHRDracoMeshCompression } from "@gltf-transform/extensions";
import draco from "draco3dgltf";
import { MeshoptEncoder } from "meshoptimizer/encoder";

/** A grey square as a GLB, compressed with Draco or meshopt by the reference encoders. */
export async function compressedSquare(name) {
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const primitive = document
    .createPrimitive()
    .setAttribute("POSITION", accessor("VEC3", new Float32Array([0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0])))
    .setAttribute("COLOR_0", accessor("VEC4", new Uint8Array(16).fill(51)).setNormalized(true))
    .setIndices(accessor("SCALAR", new Uint16Array([0, 1, 2, 2, 1, 3])));
  document.createScene().addChild(document.createNode().setMesh(document.createMesh().addPrimitive(primitive)));
  document.createExtension(name === "Draco" ? KHRDracoMeshCompression : EXTMeshoptCompression).setRequired(true);
  await MeshoptEncoder.ready;
  const encoders = { "draco3d.encoder": await draco.createEncoderModule(), "meshopt.encoder": MeshoptEncoder };
  return new NodeIO().registerExtensions(ALL_EXTENSIONS).registerDependencies(encoders).writeBinary(document);
}
