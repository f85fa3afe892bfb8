// Plans what the eyes see: draws the whole mesh into a z-buffer for each, joins the triangles that show into patches
// that are flat to within a fraction of a pixel, and gives each patch its own texels. Hidden geometry gets no polygon.

import { determinant, invert, multiply } from "../../math/matrix.ts";
import { roundOut } from "../../math/polygon.ts";
import { boundsOf } from "../../math/vector.ts";
import { type Checkpoint, createCheckpoint, type WorkOptions } from "../checkpoint.ts";
import { countTriangles } from "../measure-model.ts";
import { finishesOf } from "../pipeline/mesh-surface.ts";
import { packAtlas } from "../pipeline/pack-atlas.ts";
import { type Pixels, type Plan, type Polygon, timed } from "../pipeline/plan.ts";
import { PICTURE_STEP_PX } from "../projection/faces.ts";
import { type PatchLeaf, SLIDE_PIXELS } from "../projection/slide-leaves.ts";
import { Arena } from "./arena.ts";
import { batchesOf, type TexturedModel } from "./batches.ts";
import { type Cutout, mapPatches, PatchCutter, type PatchMap } from "./cut-patches.ts";
import { type EyeImage, type ImageLimits, projectAll, renderEye } from "./eye-image.ts";
import { type MergeGoal, Patches } from "./merge-patches.ts";
import { middleEye, sharedDepths, warpToEye } from "./middle-eye.ts";
import { leafOf, polygonOf, shareBox } from "./patch-polygon.ts";
import { fitPlane, MOMENTS, squareError } from "./plane-fit.ts";
import { type TriangleGraph, triangleGraph } from "./triangle-graph.ts";
import type { Instance, ViewPlan, ViewRequest } from "./view-request.ts";

const STILL: ImageLimits = { pixels: 2_500_000, samples: 1_600_000, samplesPerSide: 3 };
const SLIDING = { tolerance: 0.7, smallPixels: 160, reach: SLIDE_PIXELS + 1 };
const QUALITIES: Record<ViewRequest["quality"], ImageLimits & MergeGoal & { reach: number }> = {
  exact: { ...STILL, tolerance: 0.02, smallPixels: 1, reach: 1 },
  still: { ...STILL, tolerance: 0.25, smallPixels: 24, reach: 1 },
  moving: { ...SLIDING, pixels: 250_000, samples: 640_000, samplesPerSide: 2 },
  draft: { ...SLIDING, pixels: 30_000, samples: 30_000, samplesPerSide: 1 },
};
/** Nearly every sample of a dense mesh needs shading of its own, which is too slow for motion. */
const MOST_MULTISAMPLED = 12_000;
/** Long slanting patches have large boxes. Where those would take more texels than this, there are fewer patches. */
const MAX_TEXELS = 24_000_000;

interface Division {
  /** The node that stands for each patch: the largest first, or where they will slide, the farthest. */
  roots: number[];
  patchOf: Int32Array;
  /** For each eye. */
  maps: PatchMap[];
}

async function divide(
  graph: TriangleGraph,
  images: EyeImage[],
  goal: MergeGoal & { reach: number },
  first: number[],
  arena: Arena,
  checkpoint: Checkpoint,
): Promise<Division> {
  const patches = new Patches(graph, goal);
  for (let budgets = first; ; budgets = patches.counts.map((count) => count / 4)) {
    await patches.merge(budgets, checkpoint);
    const sizeOf = (root: number): number => graph.moments[root * MOMENTS];
    const depthOf = (root: number): number => graph.moments[root * MOMENTS + 3] / sizeOf(root);
    const roots = patches.roots.sort((a, b) => (goal.reach > 1 ? depthOf(a) - depthOf(b) : sizeOf(b) - sizeOf(a)));
    const patchOf = new Int32Array(graph.ids.length);
    for (const [patch, root] of roots.entries()) patchOf[root] = patch;
    for (let node = 0; node < patchOf.length; node++) patchOf[node] = patchOf[patches.rootOf(node)];
    const maps = graph.labels.map((nodes, eye) =>
      mapPatches(nodes, patchOf, { count: roots.length, width: images[eye].width, reach: goal.reach }, arena),
    );
    const texels = maps.flatMap(({ boxes }) => boxes).reduce((sum, box) => sum + (box ? box.width * box.height : 0), 0);
    if (texels <= MAX_TEXELS || roots.length <= budgets.length) return { roots, patchOf, maps };
  }
}

async function cutAll({ maps }: Division, images: EyeImage[], reach: number, arena: Arena, checkpoint: Checkpoint) {
  const { width, height, slices } = packAtlas(maps.flatMap(({ boxes }) => boxes.filter((box) => box !== undefined)));
  const page = arena.take(Int32Array, Math.max(1, width * height)).fill(0);
  const cutouts: (Cutout | undefined)[][] = [];
  let next = 0;
  for (const [eye, image] of images.entries()) {
    const cutter = new PatchCutter(image, maps[eye], page, width, reach, arena);
    cutouts.push([]);
    for (const [patch, box] of maps[eye].boxes.entries()) {
      if (patch % 16 === 0) await checkpoint();
      cutouts[eye].push(box && cutter.cut(patch, box, slices[next++]));
    }
  }
  return {
    cutouts,
    atlas: {
      width: width || 1,
      height: height || 1,
      data: new Uint8Array(page.buffer, page.byteOffset, page.byteLength),
    },
  };
}

/** A plane of the first eye's image, as another eye's has it. */
function planeIn(image: EyeImage, main: EyeImage, plane: Float64Array): ArrayLike<number> {
  if (image === main) return plane;
  const toMain = multiply(main.camera, invert(image.camera));
  const [x, y, z, w] = [0, 4, 8, 12].map(
    (at) => plane[0] * toMain[at] + plane[1] * toMain[at + 1] - toMain[at + 2] + plane[2] * toMain[at + 3],
  );
  return [-x / z, -y / z, -w / z];
}

/** `keep` copies or encodes the atlas, whose memory is used again for the next plan. */
export async function planView<Atlas>(
  request: ViewRequest<Instance & TexturedModel>,
  keep: (atlas: Pixels, checkpoint: Checkpoint) => Atlas | Promise<Atlas>,
  options: WorkOptions = {},
): Promise<ViewPlan<Atlas>> {
  const { instances, light } = request;
  const checkpoint = createCheckpoint(options);

  const arena = new Arena();
  const times: Plan["times"] = {};
  const batches = batchesOf(instances);
  const triangles = batches.reduce((sum, { indices }) => sum + indices.length / 3, 0);
  const middle =
    QUALITIES[request.quality].reach > 1 && request.eyes.length === 2 ? middleEye(request.eyes) : undefined;
  const fromMiddle = middle && (await projectAll(batches, middle, arena, checkpoint));
  const depths = middle && fromMiddle && sharedDepths(fromMiddle, middle, request.eyes);
  const eyes = depths ? [middle] : request.eyes;
  const isHeavy = request.quality === "moving" && triangles * eyes.length > MOST_MULTISAMPLED;
  const quality = { ...QUALITIES[request.quality], ...(isHeavy && { samplesPerSide: 1 }) };
  const images: EyeImage[] = [];
  for (const eye of eyes) {
    const projected = depths ? fromMiddle : await projectAll(batches, eye, arena, checkpoint);
    images.push(await timed(times, "light", () => renderEye(projected, eye, light, quality, arena, checkpoint)));
  }
  const graph = await timed(times, "merge", () => triangleGraph(images, batches, arena, checkpoint));
  const division = await timed(times, "merge", () =>
    divide(
      graph,
      images,
      quality,
      instances.map(({ budget }) => budget),
      arena,
      checkpoint,
    ),
  );
  const { cutouts, atlas } = await timed(times, "paint", () =>
    cutAll(division, images, quality.reach, arena, checkpoint),
  );

  const sources = division.roots.map((): number[] => []);
  for (let node = 0; node < graph.ids.length; node++) {
    const { firstId, firstSource } = graph.batches[node];
    if (firstSource !== undefined) sources[division.patchOf[node]].push(graph.ids[node] - firstId + firstSource);
  }
  const made = instances.map(({ matrix }) => ({
    toModels: images.map(({ camera }) => invert(multiply(camera, matrix))),
    vertices: [] as number[],
    polygons: [] as Polygon[],
  }));
  const seen = images.map(({ left, top, width, height, pixelRatio: ratio }) => ({
    box: roundOut(
      { left: left / ratio, top: top / ratio, right: (left + width) / ratio, bottom: (top + height) / ratio },
      0,
      depths ? 1 : PICTURE_STEP_PX,
    ),
    leaves: instances.map((): PatchLeaf[] => []),
  }));
  const plane = new Float64Array(3);
  for (const [index, root] of division.roots.entries()) {
    if (index % 64 === 0) await checkpoint();
    const batch = graph.batches[root];
    const { toModels, vertices, polygons } = made[batch.instance];
    const polygon = polygons.length;
    fitPlane(graph.moments, root, root, plane);
    const error = Math.sqrt(Math.max(0, squareError(graph.moments, root, plane)));
    for (const [eye, image] of images.entries()) {
      const cutout = cutouts[eye][index];
      if (!cutout) continue;
      const patch = { batch, error, sources: sources[index], plane: planeIn(image, images[0], plane) };
      polygons[polygon] ??= polygonOf(patch, cutout, toModels[eye], determinant(toModels[eye]), vertices);
      const origin = eyes[eye].isCropped ? seen[eye].box : { left: 0, top: 0 };
      seen[eye].leaves[batch.instance].push(
        leafOf(polygon, cutout, patch.plane, image, origin, instances[batch.instance].zIndex),
      );
    }
  }
  if (request.quality === "moving") for (const { leaves } of seen) shareBox(leaves.flat());
  const plans = made.map(({ vertices, polygons }, index) => {
    const { model, triangles = countTriangles(model) } = instances[index];
    return {
      ...{
        vertices: Float32Array.from(vertices),
        polygons,
        bounds: boundsOf(vertices),
        times: index === 0 ? times : {},
      },
      ...{ finishes: finishesOf(model), up: model.up, triangles, warnings: model.warnings },
    };
  });
  const kept = await timed(times, "paint", () => keep(atlas, checkpoint));
  arena.close();
  return {
    plans,
    atlas: kept,
    eyes: depths ? request.eyes.map((eye) => warpToEye(seen[0], depths, middle, eye)) : seen,
  };
}
