// The second half of `npm run lint`.
import { readFileSync } from "node:fs";
import { findLayerFaults } from "./lint/layers.ts";
import { filesIn, SOURCE_FOLDERS } from "./source-files.ts";

const paths = filesIn([...SOURCE_FOLDERS, "test"]).filter((path) => /\.tsx?$/.test(path));
const faults = findLayerFaults(Object.fromEntries(paths.map((path) => [path, readFileSync(path, "utf8")])));
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
