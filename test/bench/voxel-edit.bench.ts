// One edit in a 64³ scene of hills, caves and pillars, beside a full rebuild from the array of voxels.
// "Mesh and plan" is CPU time in Node for all the work up to plans and atlases, which is what an edit saves.
// "To the screen" is wall time in a flat page from the call to the frame after the last plan is drawn, less that wait with
// no change. It includes ordering and writing the leaves. Medians, of 40 edits and 5 rebuilds.
import { type Voxel, VoxelWorld } from "../../engine/library/mesh.ts";
import { planModel } from "../../engine/mesh/pipeline/plan-model.ts";
import { copyGrid } from "../../engine/mesh/voxels/grid.ts";
import { VoxelSlabs } from "../../engine/mesh/voxels/voxel-slabs.ts";
import { launch } from "../support/browser.ts";
import { startServer } from "../support/server.ts";
import { median, type Report } from "./harness.ts";

const SIDE = 64;
const [EDITS, REBUILDS] = [40, 5];
const COLORS = ["#7d7f92", "#8a6244", "#76b852", "#f3e9d6"];

function heightAt(x: number, y: number): number {
  const isPillar = x % 16 < 3 && y % 16 < 3;
  return isPillar ? SIDE : Math.round(36 + 7 * Math.sin(x / 9) * Math.cos(y / 11));
}

const voxels: Voxel[] = [];
for (let y = 0; y < SIDE; y++) {
  for (let x = 0; x < SIDE; x++) {
    for (let z = 0; z < heightAt(x, y); z++) {
      if (Math.hypot(x - 30, z - 14) > 7) voxels.push({ x, y, z, color: COLORS[z >> 4] });
    }
  }
}
const edits = Array.from({ length: EDITS }, (_, i) => [(i * 37 + 5) % SIDE, (i * 23 + 7) % SIDE]).map(([x, y]) => [
  x,
  y,
  heightAt(x, y),
]);

async function cpuMs(work: () => Promise<unknown>): Promise<number> {
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

async function inNode() {
  const plan = (pieces) => Promise.all([...pieces.values()].map((rects) => planModel({ kind: "rects", rects })));
  let slabs: VoxelSlabs;
  const [rebuilds, changes] = [[], []];
  for (let i = 0; i < REBUILDS; i++) {
    const rebuild = async () => {
      slabs = new VoxelSlabs(copyGrid(VoxelWorld.from(voxels).grid));
      await plan(await slabs.build(() => undefined));
    };
    rebuilds.push(await cpuMs(rebuild));
  }
  for (const [x, y, z] of edits) {
    const edit = () => {
      slabs.set(x, y, z, 1);
      return plan(slabs.update());
    };
    changes.push(await cpuMs(edit));
  }
  return { rebuild: median(rebuilds), edit: median(changes), polygons: slabs.count };
}

const PAGE = `<!doctype html><script src="/dist/lib/cssvr.js"></script>
<poly-camera zoom="3.6" style="height: 400px"><poly-scene auto-center><poly-voxels id="v"></poly-voxels></poly-scene></poly-camera>
<script>
  async function timeOf(change) {
    const models = await CSSVR.models();
    await models.settled();
    const start = performance.now();
    change();
    await models.settled();
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    return performance.now() - start;
  }
  async function measure(list, edits, count) {
    await CSSVR.defineElements();
    const times = { rebuilds: [], edits: [], idle: [] };
    for (let i = 0; i < count; i++) {
      await timeOf(() => v.clear());
      times.idle.push(await timeOf(() => {}));
      times.rebuilds.push(await timeOf(() => (v.voxels = list)));
    }
    for (const at of edits) times.edits.push(await timeOf(() => v.set(...at, "#f00")));
    return times;
  }
</script>`;

async function inBrowser() {
  const [server, context] = await Promise.all([startServer(), launch()]);
  try {
    const page = await context.newPage();
    await page.goto(server.page(PAGE));
    const times = await page.evaluate(
      (text) => measure(...JSON.parse(text)),
      JSON.stringify([voxels, edits, REBUILDS]),
    );
    return { rebuild: median(times.rebuilds) - median(times.idle), edit: median(times.edits) - median(times.idle) };
  } finally {
    await Promise.all([context.close(), server.close()]);
  }
}

export default async (report: Report) => {
  const planned = await inNode();
  report.figure("voxels", voxels.length, "");
  report.figure("polygons", planned.polygons, "");
  for (const [name, { rebuild, edit }] of [
    ["mesh and plan", planned],
    ["to the screen", await inBrowser()],
  ] as const) {
    report.figure(`${name}: full rebuild`, rebuild, "ms");
    report.figure(`${name}: one edit`, edit, "ms");
    report.atMost(`${name}: one edit / full rebuild`, edit / rebuild, 0.1);
  }
};
