// Morph targets and linear blend skinning.
import { type MatrixLike, multiply, normalMatrix } from "../../math/matrix.ts";
import { compose } from "../../math/trs.ts";
import type { PartBinding, RigNode, Skin } from "../model.ts";

/** Where every node and joint is at one instant. */
export class Pose {
  readonly worlds: MatrixLike[] = [];
  #joints = new Map<number, MatrixLike[]>();

  constructor(
    readonly nodes: RigNode[],
    private readonly skins: Skin[],
  ) {
    for (const node of nodes) {
      this.worlds.push(node.parent < 0 ? compose(node) : multiply(this.worlds[node.parent], compose(node)));
    }
  }

  jointMatrices(skin: number): MatrixLike[] {
    const { joints, inverseBindMatrices } = this.skins[skin];
    const matrices =
      this.#joints.get(skin) ??
      joints.map((node, i) => multiply(this.worlds[node], inverseBindMatrices.subarray(i * 16, i * 16 + 16)));
    this.#joints.set(skin, matrices);
    return matrices;
  }

  /** What carries the part's first vertex into model space: all of it, if the part is rigid. */
  matrixOf({ node, skin }: PartBinding): MatrixLike {
    if (!skin) return this.worlds[node];
    const weights = skin.weights.subarray(0, skin.influences);
    return this.jointMatrices(skin.index)[skin.joints[weights.indexOf(Math.max(...weights))]];
  }

  /** Morphs, then skins or transforms the vertices `from` up to `to` into `out`. */
  deform(binding: PartBinding, out: Float32Array, from = 0, to = out.length / 3): void {
    const { positions, skin } = binding;
    const { weights } = this.nodes[binding.node];
    const morphs = binding.targets
      .map((offsets, i) => ({ offsets, weight: weights[i] }))
      .filter(({ weight }) => weight);
    blend(positions, morphs, this.#matricesOf(binding), skin, out, from, to);
  }

  /** Turns the binding's normals into `out`. Morphs leave them as they are. */
  turnNormals(binding: PartBinding, out: Float32Array): void {
    const matrices = this.#matricesOf(binding).map((matrix) => normalMatrix(Array.from(matrix)));
    if (binding.normals) blend(binding.normals, [], matrices, binding.skin, out, 0, out.length / 3);
  }

  #matricesOf({ node, skin }: PartBinding): MatrixLike[] {
    return skin ? this.jointMatrices(skin.index) : [this.worlds[node]];
  }
}

function blend(
  positions: Float32Array,
  morphs: { offsets: Float32Array; weight: number }[],
  matrices: MatrixLike[],
  skin: PartBinding["skin"],
  out: Float32Array,
  from: number,
  to: number,
): void {
  const influences = skin?.influences ?? 1;
  for (let vertex = from; vertex < to; vertex++) {
    const at = vertex * 3;
    let x = positions[at];
    let y = positions[at + 1];
    let z = positions[at + 2];
    for (const { offsets, weight } of morphs) {
      x += offsets[at] * weight;
      y += offsets[at + 1] * weight;
      z += offsets[at + 2] * weight;
    }
    let sumX = 0;
    let sumY = 0;
    let sumZ = 0;
    for (let i = vertex * influences, end = i + influences; i < end; i++) {
      const weight = skin ? skin.weights[i] : 1;
      if (weight === 0) continue;
      const m = matrices[skin ? skin.joints[i] : 0];
      sumX += weight * (m[0] * x + m[4] * y + m[8] * z + m[12]);
      sumY += weight * (m[1] * x + m[5] * y + m[9] * z + m[13]);
      sumZ += weight * (m[2] * x + m[6] * y + m[10] * z + m[14]);
    }
    out[at] = sumX;
    out[at + 1] = sumY;
    out[at + 2] = sumZ;
  }
}
