import { IDENTITY, invert, multiply, transformPoint } from "../../math/matrix.ts";
import type { Checkpoint } from "../checkpoint.ts";
import type { Arena } from "./arena.ts";
import { type Batch, batchAt } from "./batches.ts";
import type { EyeImage } from "./eye-image.ts";
import { addPoint, addRun, MOMENTS } from "./plane-fit.ts";
import { EMPTY } from "./rasterize.ts";

/** The triangles that show, and which of them touch in the picture. */
export interface TriangleGraph {
  /** For each node, its triangle and its batch. */
  ids: number[];
  batches: Batch[];
  /** Of each node's pixels, as the first eye sees them. */
  moments: Float64Array;
  /** Pairs of nodes. */
  edges: number[];
  /** For each eye, each pixel's node. */
  labels: Int32Array[];
}

/** Pixels of depth within which the second eye sees the same surface as the first. */
const SAME_SURFACE = 2.5;

export async function triangleGraph(
  images: EyeImage[],
  batches: Batch[],
  arena: Arena,
  checkpoint: Checkpoint,
): Promise<TriangleGraph> {
  const last = batches.at(-1);
  const nodeOf = arena.take(Int32Array, last ? last.firstId + last.indices.length / 3 : 0).fill(EMPTY);
  const graph: TriangleGraph = {
    ids: [],
    batches: [],
    moments: new Float64Array(MOMENTS * 1024),
    edges: [],
    labels: [],
  };
  const [main] = images;

  function addNode(id: number): number {
    if (graph.moments.length === graph.ids.length * MOMENTS) {
      const larger = new Float64Array(graph.moments.length * 2);
      larger.set(graph.moments);
      graph.moments = larger;
    }
    graph.batches.push(batches[batchAt(batches, id)]);
    return graph.ids.push(id) - 1;
  }

  /** In a dense mesh the eyes hit different triangles of one surface, and the first eye's node stands for both. */
  function seenNode(id: number, [x, y, depth]: number[]): number | undefined {
    const pixel = Math.floor(y) * main.width + Math.floor(x);
    const node = x >= 0 && x < main.width ? (graph.labels[0][pixel] ?? EMPTY) : EMPTY;
    const isSame =
      node !== EMPTY &&
      Math.abs(main.depths[pixel] - depth) < SAME_SURFACE &&
      graph.batches[node] === batches[batchAt(batches, id)];
    return isSame ? node : undefined;
  }

  for (const image of images) {
    const { width, height, ids, depths } = image;
    const labels = arena.take(Int32Array, ids.length).fill(EMPTY);
    graph.labels.push(labels);
    const toMain = image === main ? undefined : multiply(main.camera, invert(image.camera));
    const firstNew = graph.ids.length;
    // The other end of each node's latest edge, which spares most repeats.
    const linked: number[] = [];
    const link = (node: number, other: number): void => {
      if (other === EMPTY || other === node || (node < firstNew && other < firstNew)) return;
      const later = Math.max(node, other) - firstNew;
      if (linked[later] === Math.min(node, other)) return;
      linked[later] = Math.min(node, other);
      graph.edges.push(node, other);
    };
    const inMain = (pixel: number, y: number) =>
      transformPoint(toMain ?? IDENTITY, [pixel - y * width + 0.5, y + 0.5, depths[pixel]]);
    const labelRow = (y: number): void => {
      for (let start = y * width, end = start + 1, rowEnd = start + width; start < rowEnd; start = end++) {
        const id = ids[start];
        while (end < rowEnd && ids[end] === id) end++;
        if (id === EMPTY) continue;
        let node = nodeOf[id];
        if (node === EMPTY) {
          node = (toMain && seenNode(id, inMain(start, y))) ?? addNode(id);
          nodeOf[id] = node;
          if (node >= firstNew) linked.push(EMPTY);
        }
        if (!toMain) addRun(graph.moments, node, start - y * width, y, depths, start, end);
        else if (node >= firstNew) for (let at = start; at < end; at++) addPoint(graph.moments, node, ...inMain(at, y));
        link(node, labels[start - 1]);
        for (let pixel = start, above = node; pixel < end; pixel++) {
          labels[pixel] = node;
          if (labels[pixel - width] === above) continue;
          above = labels[pixel - width];
          link(node, above);
        }
      }
    };
    for (let y = 0; y < height; y++) {
      labelRow(y);
      if (y % 16 === 0) await checkpoint();
    }
  }
  return graph;
}
