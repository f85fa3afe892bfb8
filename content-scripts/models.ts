import { Models } from "../engine/models/index.ts";
// A content script's worker belongs to the page's origin, so it cannot be a file of the extension.
import MeshWorker from "../engine/models/worker/mesh-worker.ts?worker&inline";
import { injectedChunks } from "./chunks.ts";

injectedChunks().models = {
  createModels: ({ problems }) => new Models(problems, { startWorker: () => new MeshWorker(), definesTags: false }),
};
