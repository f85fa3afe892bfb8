// What one eye sees, with multisample anti-aliasing (MSAA): opaque triangles by z-buffer, and then clear ones over
// them by the painter's algorithm.

import { type Matrix, multiply, scaling, translation } from "../../math/matrix.ts";
import type { Box } from "../../math/polygon.ts";
import type { Checkpoint } from "../checkpoint.ts";
import type { Light } from "../pipeline/light.ts";
import { NEAREST_W } from "../projection/faces.ts";
import type { Arena } from "./arena.ts";
import type { Batch } from "./batches.ts";
import { DepthBuffer, EMPTY, type FragmentTest, type ProjectedBatch, projectBatch } from "./rasterize.ts";
import { BORDER_PIXELS, Samples } from "./samples.ts";
import { Shader } from "./shader.ts";
import type { EyeRequest } from "./view-request.ts";

export interface EyeImage {
  /** Of its corner on the picture plane, in its own pixels. */
  left: number;
  top: number;
  width: number;
  height: number;
  pixelRatio: number;
  /** From the px of the scene's box to its own pixels, with depth in the same unit. */
  camera: Matrix;
  /** sRGB and straight alpha. */
  colors: Int32Array;
  /** The triangle that each pixel belongs to, and its depth there. */
  ids: Int32Array;
  depths: Float32Array;
}

export interface ImageLimits {
  pixels: number;
  samples: number;
  samplesPerSide: number;
}

const TRIANGLES_PER_STEP = 4096;
/** Where a clear material is at least this solid, it hides what is behind it. */
const SOLID_ALPHA = 0.98;

function boxAround(projected: ProjectedBatch[], view: Box): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { vertices } of projected) {
    for (let at = 0; at < vertices.length; at += 4) {
      if (vertices[at + 3] < NEAREST_W) return view;
      if (vertices[at] < left) left = vertices[at];
      if (vertices[at] > right) right = vertices[at];
      if (vertices[at + 1] < top) top = vertices[at + 1];
      if (vertices[at + 1] > bottom) bottom = vertices[at + 1];
    }
  }
  [left, top, right, bottom] = [
    Math.max(left, view.left),
    Math.max(top, view.top),
    Math.min(right, view.right),
    Math.min(bottom, view.bottom),
  ];
  return left < right && top < bottom ? { left, top, right, bottom } : { left: 0, top: 0, right: 0, bottom: 0 };
}

async function drawSolid(
  projected: ProjectedBatch[],
  buffer: DepthBuffer,
  shader: Shader,
  checkpoint: Checkpoint,
): Promise<void> {
  const isSolid: FragmentTest = {
    takes(id, x, y) {
      shader.select(id);
      shader.point[0] = buffer.left + (x + 0.5) / buffer.scale;
      shader.point[1] = buffer.top + (y + 0.5) / buffer.scale;
      shader.readSurface();
      return shader.color[3] >= SOLID_ALPHA;
    },
  };
  // Those that need no test go first, and spare the tests of all that they hide.
  const isOpaque = ({ batch }: ProjectedBatch): boolean => batch.alphaMode === "opaque";
  const tested = projected.filter(
    (each) => !isOpaque(each) && (each.batch.alphaMode === "mask" || each.batch.color[3] >= SOLID_ALPHA),
  );
  for (const each of [...projected.filter(isOpaque), ...tested]) {
    const count = each.batch.indices.length / 3;
    for (let from = 0; from < count; from += TRIANGLES_PER_STEP) {
      buffer.draw(each, from, Math.min(count, from + TRIANGLES_PER_STEP), isOpaque(each) ? undefined : isSolid);
      await checkpoint();
    }
  }
}

async function drawClear(
  projected: ProjectedBatch[],
  buffer: DepthBuffer,
  samples: Samples,
  checkpoint: Checkpoint,
): Promise<void> {
  const clear = projected.filter(({ batch }) => batch.alphaMode === "blend");
  const count = clear.reduce((sum, { batch }) => sum + batch.indices.length / 3, 0);
  const [owners, triangles, depths] = [new Uint32Array(count), new Uint32Array(count), new Float32Array(count)];
  let next = 0;
  for (const [owner, { batch, vertices }] of clear.entries()) {
    const { indices } = batch;
    for (let corner = 0; corner < indices.length; corner += 3, next++) {
      owners[next] = owner;
      triangles[next] = corner / 3;
      depths[next] =
        vertices[indices[corner] * 4 + 2] +
        vertices[indices[corner + 1] * 4 + 2] +
        vertices[indices[corner + 2] * 4 + 2];
    }
  }
  const order = owners.map((_, i) => i).sort((a, b) => depths[a] - depths[b] || a - b);
  for (let i = 0; i < count; i++) {
    if (i % 256 === 0) await checkpoint();
    buffer.draw(clear[owners[order[i]]], triangles[order[i]], triangles[order[i]] + 1, samples);
  }
}

export async function projectAll(
  batches: Batch[],
  eye: EyeRequest,
  arena: Arena,
  checkpoint: Checkpoint,
): Promise<ProjectedBatch[]> {
  const projected: ProjectedBatch[] = [];
  for (const batch of batches) {
    projected.push(projectBatch(batch, multiply(eye.camera, batch.matrix), arena));
    await checkpoint();
  }
  return projected;
}

export async function renderEye(
  projected: ProjectedBatch[],
  eye: EyeRequest,
  light: Light,
  limits: ImageLimits,
  arena: Arena,
  checkpoint: Checkpoint,
): Promise<EyeImage> {
  const box = boxAround(projected, eye.view);
  const pixelRatio = Math.min(
    eye.pixelRatio,
    Math.sqrt(limits.pixels / ((box.right - box.left + 1) * (box.bottom - box.top + 1))),
  );
  const [left, top] = [box.left, box.top].map((side) => Math.floor(side * pixelRatio) - BORDER_PIXELS);
  const width = Math.ceil(box.right * pixelRatio) + BORDER_PIXELS - left;
  const height = Math.ceil(box.bottom * pixelRatio) + BORDER_PIXELS - top;
  const perSide = Math.max(
    1,
    Math.min(limits.samplesPerSide, Math.floor(Math.sqrt(limits.samples / (width * height)))),
  );
  const image = {
    ...{ left, top, width, height, pixelRatio },
    camera: multiply(translation(-left, -top, 0), scaling(pixelRatio), eye.camera),
    colors: arena.take(Int32Array, width * height).fill(0),
    ids: arena.take(Int32Array, width * height).fill(EMPTY),
    depths: arena.take(Float32Array, width * height),
  };
  if (projected.length === 0) return image;
  const buffer = new DepthBuffer(
    left / pixelRatio,
    top / pixelRatio,
    pixelRatio * perSide,
    width * perSide,
    height * perSide,
    arena,
  );
  const shader = new Shader(projected, light, pixelRatio);
  await drawSolid(projected, buffer, shader, checkpoint);
  const samples = new Samples(
    buffer,
    perSide,
    shader,
    image,
    projected.map(({ batch }) => batch),
  );
  for (let y = BORDER_PIXELS; y < height - BORDER_PIXELS; y++) {
    samples.shadeRow(y);
    if (y % 8 === 0) await checkpoint();
  }
  await drawClear(projected, buffer, samples, checkpoint);
  for (let y = BORDER_PIXELS; y < height - BORDER_PIXELS && samples.hasClear; y++) {
    samples.resolveClearRow(y);
    if (y % 16 === 0) await checkpoint();
  }
  return image;
}
