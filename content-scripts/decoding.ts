// Injected only for a file that is compressed with Draco or meshopt.
import { DECODERS } from "../engine/mesh/index.ts";
import MeshWorker from "../engine/models/worker/mesh-worker.ts?worker&inline";
import { injectedChunks } from "./chunks.ts";

injectedChunks().decoding = { startWorker: () => new MeshWorker(), loadDecoders: async () => DECODERS };
