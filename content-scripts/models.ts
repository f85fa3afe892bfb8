import { Models, type Threads } from "../engine/models/index.ts";
// A content script's worker belongs to the page's origin, so it cannot be a file of the extension.
import PlainWorker from "../engine/models/worker/plain-worker.ts?worker&inline";
import { LOAD_CHUNK } from "../extension/protocol/engine.ts";
import { sendToBackground } from "../extension/protocol/message.ts";
import { injectedChunks } from "./chunks.ts";

async function loadDecoding(): Promise<Threads> {
  if (!injectedChunks().decoding) await sendToBackground(LOAD_CHUNK, "decoding");
  const { decoding } = injectedChunks();
  if (!decoding) throw new Error("The script that decodes Draco and meshopt did not run.");
  return decoding;
}

injectedChunks().models = {
  createModels: ({ problems }) =>
    new Models(problems, {
      startWorker: () => new PlainWorker(),
      loadDecoding,
      reachViewers: () => sendToBackground(LOAD_CHUNK, "viewer-probe"),
      definesTags: false,
    }),
};
