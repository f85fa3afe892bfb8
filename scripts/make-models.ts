// Writes the models in fixtures/models. Run it with `npx tsx scripts/make-models.ts`.
import { mkdir, writeFile } from "node:fs/promises";
import { garden } from "./models/garden.ts";
import { balloon, lighthouse, rocket, windmill } from "./models/props.ts";
import { robot } from "./models/robot.ts";
import { objFiles } from "./models/write-obj.ts";

const files = {
  "balloon.glb": await balloon(),
  "garden.vox": garden(),
  "lighthouse.glb": await lighthouse(),
  "robot.glb": await robot(),
  "windmill.glb": await windmill(),
  ...objFiles("rocket", rocket()),
};
const folder = new URL("../fixtures/models/", import.meta.url);
await mkdir(folder, { recursive: true });
for (const [name, content] of Object.entries(files)) await writeFile(new URL(name, folder), content);
