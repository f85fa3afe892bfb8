import type { Model } from "../model.ts";
import { detectFormat, type FileFormat } from "./detect-format.ts";
import { readGlb, readGltf } from "./gltf/read-gltf.ts";
import { readObj } from "./obj/read-obj.ts";
import { readBinaryStl, readTextStl } from "./read-stl.ts";
import type { Reading } from "./reading.ts";
import { readVox } from "./vox/read-vox.ts";

const READERS: Record<FileFormat, (bytes: Uint8Array, reading: Reading) => Promise<Model>> = {
  glb: readGlb,
  gltf: readGltf,
  obj: readObj,
  vox: readVox,
  "binary-stl": readBinaryStl,
  "text-stl": readTextStl,
};

export async function readAny(data: Uint8Array | ArrayBuffer, reading: Reading): Promise<Model> {
  await reading.checkpoint();
  const bytes = reading.countBytes(ArrayBuffer.isView(data) ? data : new Uint8Array(data));
  const model = await READERS[detectFormat(bytes, reading)](bytes, reading);
  await reading.checkpoint();
  if (model.kind === "mesh" && model.parts.length === 0) reading.warn("There are no triangles to draw.");
  if (model.kind === "voxels" && model.grid.bricks.size === 0) reading.warn("There are no visible voxels to draw.");
  return model;
}
