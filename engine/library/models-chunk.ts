// The chunk that draws models, as the library loads it. The extension has its own entry.
import type { Problems } from "../core/problems.ts";
import { Models } from "../models/api/models.ts";
import { startLibraryWorker } from "../models/worker/library-worker.ts";

export function createModels({ problems }: { problems: Problems }): Models {
  return new Models(problems, {
    startWorker: startLibraryWorker,
    loadDecoders: async () => (await import("../mesh/formats/decoders.ts")).DECODERS,
    definesTags: true,
  });
}
