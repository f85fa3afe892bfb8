// The chunk that draws models, as the library loads it. The extension has its own entry.
import type { Problems } from "../problems.ts";
import { Models } from "./api/models.ts";
import { startLibraryWorker } from "./worker/library-worker.ts";

export function createModels({ problems }: { problems: Problems }): Models {
  return new Models(problems, { startWorker: startLibraryWorker, definesTags: true });
}
