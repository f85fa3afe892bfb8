import type { Model } from "../model.ts";
import { DECODERS } from "./decoders.ts";
import { readAny } from "./read-any.ts";
import { Reading, type ReadOptions } from "./reading.ts";

/**
 * Reads an OBJ, glTF, GLB, STL or MagicaVoxel file. `name` is what messages call it.
 * Rejects with a `ModelError`, or with the signal's reason.
 */
export async function readModel(
  data: Uint8Array | ArrayBuffer,
  name: string,
  options: ReadOptions = {},
): Promise<Model> {
  return readAny(data, new Reading(name, options, DECODERS));
}
