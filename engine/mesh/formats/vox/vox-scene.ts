import { IDENTITY, type MatrixLike, multiply } from "../../../math/matrix.ts";
import { LIMITS } from "../../limits.ts";
import { quote, type Reading } from "../reading.ts";
import type { Dictionary, VoxFile, VoxShape } from "./vox-chunks.ts";

export interface VoxInstance {
  shape: VoxShape;
  /** From a point in the shape's grid to the world. */
  matrix: MatrixLike;
}

const MAX_DEPTH = 256;

/** `_r` packs a signed permutation: the columns of the first two rows' entries, then the three rows' signs. */
function frameMatrix(frame: Dictionary, reading: Reading): MatrixLike {
  const packed = Number(frame.get("_r") ?? 4);
  const columns = [packed & 3, (packed >> 2) & 3];
  if (columns.includes(3) || columns[0] === columns[1]) reading.fail(`has the bad rotation ${quote(frame.get("_r"))}.`);
  columns.push(3 - columns[0] - columns[1]);
  const offset = (frame.get("_t") ?? "0 0 0").trim().split(/\s+/).map(Number);
  if (offset.length !== 3 || !offset.every(Number.isInteger))
    reading.fail(`has the bad position ${quote(frame.get("_t"))}.`);
  const matrix = [...new Array(12).fill(0), ...offset, 1];
  for (const [row, column] of columns.entries()) matrix[column * 4 + row] = packed & (16 << row) ? -1 : 1;
  return matrix;
}

/** What is visible at the first frame. */
export function listInstances({ nodes, shapes, hiddenLayers }: VoxFile, reading: Reading): VoxInstance[] {
  // Several shapes without a scene are the frames of an animation.
  if (nodes.size === 0) return [{ shape: shapes[0], matrix: IDENTITY }];
  const instances: VoxInstance[] = [];
  const path = new Set<number>();
  let visits = 0;

  const visit = (id: number, matrix: MatrixLike) => {
    const node = nodes.get(id) ?? reading.fail(`refers to scene node ${id}, which does not exist.`);
    if (path.has(id)) reading.fail(`its scene has a cycle through node ${id}.`);
    reading.limit(++visits, LIMITS.objects, "scene nodes or more");
    reading.limit(path.add(id).size, MAX_DEPTH, "levels of nesting or more");
    if (node.type === "group") for (const child of node.children) visit(child, matrix);
    else if (node.type === "shape") {
      const shape = shapes[node.shape] ?? reading.fail(`refers to model ${node.shape}, which does not exist.`);
      const toPivot = [...Array.from(IDENTITY).slice(0, 12), ...shape.size.map((side) => -Math.floor(side / 2)), 1];
      instances.push({ shape, matrix: multiply(matrix, toPivot) });
    } else if (node.attributes.get("_hidden") !== "1" && !hiddenLayers.has(node.layer)) {
      visit(node.child, multiply(matrix, frameMatrix(node.frame, reading)));
    }
    path.delete(id);
  };
  visit(0, IDENTITY);
  return instances;
}
