// Reads every model that a folder's expected.json lists, and compares what was read with the values given there.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { readModelFile } from "../cli/models/read-model-file.ts";
import {
  causeOf,
  LIMITS,
  type MeshMeasures,
  ModelError,
  measureModel,
  type VoxelMeasures,
} from "../engine/mesh/index.ts";

type Measures = Partial<MeshMeasures & VoxelMeasures>;
/** A face that is not flat has several triangulations, whose areas differ by about this one's shortfall. */
type Expected = Measures & { surfaceAreaIfFlattened?: number };

const TOLERANCE = 1e-4;

function differences(actual: Measures, expected: Expected): string[] {
  const found: string[] = [];
  const compare = (name: string, read: number | undefined, wanted: number | undefined, slack = 0) => {
    if (wanted === undefined || (read !== undefined && Math.abs(read - wanted) <= slack)) return;
    found.push(`${name} is ${read}, not ${wanted}`);
  };
  for (const key of ["triangles", "animationClips", "voxels", "exposedFaces"] as const)
    compare(key, actual[key], expected[key]);
  const { bounds, surfaceArea = 0, surfaceAreaIfFlattened = surfaceArea } = expected;
  const areaSlack = surfaceArea * TOLERANCE + surfaceArea - surfaceAreaIfFlattened;
  compare("surfaceArea", actual.surfaceArea, expected.surfaceArea, areaSlack);
  if (!bounds) return found;
  const diagonal = Math.hypot(...bounds.max.map((max, axis) => max - bounds.min[axis]));
  for (const end of ["min", "max"] as const) {
    for (const axis of [0, 1, 2]) {
      compare(`bounds.${end}[${axis}]`, actual.bounds?.[end][axis], bounds[end][axis], diagonal * TOLERANCE);
    }
  }
  return found;
}

async function check(file: string, expected: Expected): Promise<["agrees" | "over a limit" | "DIFFERS", string]> {
  try {
    const found = differences(measureModel(await readModelFile(file)), expected);
    return [found.length ? "DIFFERS" : "agrees", found.join("; ")];
  } catch (error) {
    const overLimit = (expected.triangles ?? 0) > LIMITS.triangles || (expected.voxels ?? 0) > LIMITS.voxels;
    const refused = overLimit && error instanceof ModelError && error.code === "too-large";
    return [refused ? "over a limit" : "DIFFERS", causeOf(error)];
  }
}

const folder = process.argv[2];
const listing = folder && (await readFile(join(folder, "expected.json"), "utf8").catch(() => ""));
if (!listing) {
  console.error("Usage: npm run corpus -- FOLDER, where FOLDER holds models and their expected.json.");
  process.exit(2);
}
const { models } = JSON.parse(listing) as { models: { path: string; expected: Expected }[] };
const totals = { agrees: 0, "over a limit": 0, DIFFERS: 0 };
for (const { path, expected } of models) {
  const [verdict, detail] = await check(join(folder, path), expected);
  totals[verdict]++;
  console.log(`${verdict.padEnd(13)}${path}${detail && `: ${detail}`}`);
}
console.log(`\n${totals.agrees} agree, ${totals["over a limit"]} over a stated limit, ${totals.DIFFERS} differ.`);
process.exitCode = totals.DIFFERS ? 1 : 0;
