import { mkdir, realpath, writeFile } from "node:fs/promises";
import { dirname, parse } from "node:path";
import { defineCommand, numberFlag, UsageError } from "../command.ts";
import { MODEL_FLAGS, surfaceSettings } from "../models/model-flags.ts";

async function isSameFile(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all([a, b].map((path) => realpath(path).catch(() => undefined)));
  return first !== undefined && first === second;
}

export const exportCommand = defineCommand({
  name: "export",
  summary: "Write a model as one page of polygon DOM that needs no script",
  argument: "<model>",
  flags: {
    output: { short: "o", value: "FILE", help: "The page to write" },
    yaw: { value: "DEGREES", help: "How far the model is turned to the right (default -30)" },
    pitch: { value: "DEGREES", help: "How far above it the viewer is (default 20)" },
    spin: { help: "Turn it slowly, with a CSS animation" },
    "time-of-day": { value: "HOUR", help: "Trace light for a voxel model, with the sun of this hour" },
    ...MODEL_FLAGS,
  },
  examples: [
    "cssvr export lighthouse.glb -o scene.html --spin",
    "cssvr export garden.vox -o scene.html --time-of-day 17",
  ],
  async run(file, flags) {
    const { output, spin = false } = flags;
    const options = {
      ...surfaceSettings(flags),
      title: parse(file).name,
      yaw: numberFlag("yaw", flags.yaw, -360, 360) ?? -30,
      pitch: numberFlag("pitch", flags.pitch, -90, 90) ?? 20,
      timeOfDay: numberFlag("time-of-day", flags["time-of-day"], 0, 24),
      spin,
    };
    if (!output) throw new UsageError("export needs the page to write, as in -o scene.html.");
    if (await isSameFile(file, output)) throw new UsageError(`${output} is the model itself; name another file.`);
    const { readModelFile } = await import("../models/read-model-file.ts");
    const { exportPage } = await import("../models/export-page.ts");
    const model = await readModelFile(file, flags.mtl);
    if (options.timeOfDay !== undefined && model.kind !== "voxels") {
      throw new UsageError(`--time-of-day is for voxel models, and ${file} is a mesh.`);
    }
    const { html, leaves, warnings } = await exportPage(model, options);
    for (const warning of warnings) console.warn(`cssvr: warning: ${warning}`);
    if (leaves === 0) throw new Error(`${file}: there is nothing to see from this side, so no page was written.`);
    await mkdir(dirname(output), { recursive: true });
    await writeFile(output, html);
    console.log(`Wrote ${output}: ${leaves} polygons, ${Math.ceil(Buffer.byteLength(html) / 1000)} kB.`);
  },
});
