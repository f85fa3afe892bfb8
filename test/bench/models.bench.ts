// Fifteen public models, each a 260 px <x-model> hanging 450 px ahead in the scene layout, in stereo at 915×412.
// The head turns throughout. "Spinning" is a CSS animation on the element at 30° a second, measured once its pace has settled.
// The baseline is one live matrix3d leaf for each triangle (two for each exposed voxel face), up to the first 400
// only: all of a large model would take minutes a frame, so the cut flatters the baseline.
// Loading is timed in a fresh page, from adding the element to the frame after its first picture, and its full one.
// It includes starting the worker, but not fetching the library. The peer's figures are PolyCSS 0.2.11's with its
// defaults, measured apart on a machine of the same kind. CSSVR_MODELS names the folder of models, and CSSVR_ONLY part
// of one's name.
import { join, resolve } from "node:path";
import type { Page } from "playwright-core";
import { readModelFile } from "../../cli/models/read-model-file.ts";
import { fromAxes, toCss, transformPoint } from "../../engine/math/matrix.ts";
import type { Vec3 } from "../../engine/math/vector.ts";
import { areaVector, boundsOf, normalize, subtract, vertexAt } from "../../engine/math/vector.ts";
import type { Model } from "../../engine/mesh/model.ts";
import { fitInBox } from "../../engine/mesh/projection/placement.ts";
import { forEachCell, getCell } from "../../engine/mesh/voxels/grid.ts";
import { launch } from "../support/browser.ts";
import { startServer } from "../support/server.ts";
import { type Report, reportLongestTask } from "./harness.ts";
import { addModel, BOX_PX, frameRate, MODELS_FOLDER, motionRates, openStage, reportMotion } from "./model-stage.ts";

const PEER: [file: string, polygons: number, loadMs: number][] = [
  ["gltf/apple.glb", 213, 1150],
  ["gltf/Duck.glb", 234, 670],
  ["gltf/Car.glb", 1263, 1980],
  ["gltf/animated-fox-quaternius.glb", 1848, 1090],
  ["obj/chicken/chicken.obj", 324, 690],
  ["obj/castle/castle.obj", 656, 1080],
  ["obj/car/car.obj", 118, 930],
  ["obj/hauntedhouse/hauntedhouse.obj", 191, 1250],
  ["obj/spider/spider.obj", 776, 1480],
  ["stl/venus-bust-73464.stl", 985, 660],
  ["vox/tree.vox", 405, 110],
  ["vox/veh_car1.vox", 200, 100],
  ["vox/building-01.vox", 134, 140],
  ["vox/scene_coffee.vox", 972, 250],
  ["vox/scene_store8.vox", 4397, 1780],
];
const BASELINE_LEAVES = 400;
const BASELINE_BOX = 32;

function trianglesOf(model: Model): Vec3[][] {
  if (model.kind === "mesh") {
    return model.parts.flatMap(({ positions, indices }) =>
      Array.from({ length: indices.length / 3 }, (_, i) =>
        [0, 1, 2].map((corner) => vertexAt(positions, indices[i * 3 + corner])),
      ),
    );
  }
  const triangles: Vec3[][] = [];
  forEachCell(model.grid, (...cell) => {
    for (let side = 0; side < 6; side++) {
      const [axis, out] = [side >> 1, side & 1];
      const at = (along: number, u: number, v: number) =>
        [0, 1, 2].map((i) => cell[i] + [along, u, v][(i - axis + 3) % 3]) as Vec3;
      if (getCell(model.grid, ...at(out ? 1 : -1, 0, 0))) continue;
      triangles.push([at(out, 0, 0), at(out, 1, 0), at(out, 0, 1)], [at(out, 1, 1), at(out, 0, 1), at(out, 1, 0)]);
    }
  });
  return triangles;
}

async function addBaseline(page: Page, model: Model) {
  const triangles = trianglesOf(model);
  const fit = fitInBox({ bounds: boundsOf(triangles.flat(2)), up: model.up }, BOX_PX, BOX_PX);
  const transforms = triangles.slice(0, BASELINE_LEAVES).map((triangle) => {
    const [a, b, c] = triangle.map((point) => transformPoint(fit, point));
    return `${toCss(fromAxes(subtract(b, a), subtract(c, a), normalize(areaVector([a, b, c])), a))} scale(${1 / BASELINE_BOX})`;
  });
  const leaf = `position: absolute; transform-origin: 0 0; border-top: ${BASELINE_BOX}px solid #999; border-right: ${BASELINE_BOX}px solid #0000`;
  await page.evaluate(
    (html) => void (document.getElementById("root").innerHTML = html),
    `<div class="subject spinning">${transforms.map((transform) => `<i style="${leaf}; transform: ${transform}"></i>`).join("")}</div>`,
  );
}

export default async function (report: Report) {
  if (!MODELS_FOLDER) return console.log("  Skipped: CSSVR_MODELS names no folder of models.");
  const [server, context] = await Promise.all([startServer({ "/models/": resolve(MODELS_FOLDER) }), launch()]);
  const voxelRatios: number[] = [];
  try {
    for (const [file, peerPolygons, peerMs] of PEER.filter(([file]) => file.match(process.env.CSSVR_ONLY ?? ""))) {
      const name = file.split("/").at(-1);
      const page = await openStage(context, server);
      const empty = await frameRate(page, 700);
      const { firstMs, milliseconds, polygons, longestTask } = await addModel(page, { src: `/models/${file}` });
      report.figure(`${name}: load to first paint`, firstMs, "ms");
      report.figure(`${name}: load to the full picture, with ${polygons} polygons`, milliseconds, "ms");
      report.atMost(`${name}: polygons / the peer's`, polygons / peerPolygons, 1);
      if (file.endsWith(".vox")) voxelRatios.push(polygons / peerPolygons);
      report.atMost(`${name}: load to first paint / the peer's`, firstMs / peerMs, 0.5);
      reportLongestTask(report, `${name}: longest task while loading`, longestTask);
      report.atLeast(`${name}: still / empty scene`, (await frameRate(page, 1000)) / empty, 0.95);

      await page.evaluate(() => document.querySelector("x-model").classList.add("spinning"));
      await frameRate(page, 1800);
      const rates = await motionRates(page, 2500);
      const spinning = rates.frames;
      reportMotion(report, `${name}: spinning`, rates, empty);

      await addBaseline(page, await readModelFile(join(MODELS_FOLDER, file)));
      await frameRate(page, 100);
      const baseline = await frameRate(page, 500);
      report.atLeast(`${name}: spinning / live leaves`, spinning / baseline, baseline < 20 ? 3 : undefined);
      await page.close();
    }
    const mean = voxelRatios.reduce((product, ratio) => product * ratio, 1) ** (1 / voxelRatios.length);
    if (!process.env.CSSVR_ONLY) report.atMost("voxel polygons / the peer's, geometric mean", mean, 0.7);
  } finally {
    await Promise.all([context.close(), server.close()]);
  }
}
