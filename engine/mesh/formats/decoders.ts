// The decoders of compressed glTF. They are most of the mesh code's size, so the readers are handed them.
/// <reference path="./gltf/draco-modules.d.ts" />
import type { Decoders } from "./reading.ts";
import { decodeDataUrl } from "./side-files.ts";

export const DECODERS: Decoders = {
  async draco() {
    const [wrapper, wasmBinary] = await Promise.all([
      import("draco3dgltf/draco_decoder_gltf_nodejs.js"),
      // A bundle holds the binary. Unbundled in Node this import fails, and the wrapper reads the file beside it.
      import("draco3dgltf/draco_decoder_gltf.wasm?url&inline").then(
        (module) => decodeDataUrl(module.default),
        () => undefined,
      ),
    ]);
    return wrapper.default({ wasmBinary, printErr() {} });
  },
  meshopt: async () => (await import("meshoptimizer/decoder")).MeshoptDecoder,
};
