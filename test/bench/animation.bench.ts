// The Khronos Fox (576 skinned, textured triangles) playing its Run clip, as a 260 px <x-model> in the scene layout,
// in stereo at 915×412 with the head turning, against the same page with nothing in it.
import { resolve } from "node:path";
import { launch } from "../support/browser.ts";
import { startServer } from "../support/server.ts";
import type { Report } from "./harness.ts";
import { addModel, frameRate, MODELS_FOLDER, motionRates, openStage, reportMotion } from "./model-stage.ts";

export default async function (report: Report) {
  if (!MODELS_FOLDER) return console.log("  Skipped: CSSVR_MODELS names no folder of models.");
  const [server, context] = await Promise.all([startServer({ "/models/": resolve(MODELS_FOLDER) }), launch()]);
  try {
    const page = await openStage(context, server);
    const empty = await frameRate(page, 1500);
    await addModel(page, { src: "/models/gltf/Fox/Fox.gltf", animation: "Run", rotation: "0,-130,0", scale: "0.6" });
    await frameRate(page, 2000);
    reportMotion(report, "Fox playing", await motionRates(page, 3000), empty);
  } finally {
    await Promise.all([context.close(), server.close()]);
  }
}
