import { defineCommand } from "../command.ts";
import { MODEL_FLAGS, surfaceSettings } from "../models/model-flags.ts";

export const inspect = defineCommand({
  name: "inspect",
  summary: "Print what a model file holds, and the polygons that would draw it",
  argument: "<model>",
  flags: { json: { help: "Print JSON" }, ...MODEL_FLAGS },
  examples: ["cssvr inspect robot.glb", "cssvr inspect garden.vox --json"],
  async run(file, flags) {
    const settings = surfaceSettings(flags);
    const { readModelFile } = await import("../models/read-model-file.ts");
    const { describeInspection, inspectModel } = await import("../models/inspect-model.ts");
    const found = await inspectModel(await readModelFile(file, flags.mtl), settings);
    console.log(flags.json ? JSON.stringify(found, null, 2) : describeInspection(found));
  },
});
