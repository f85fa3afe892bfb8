import type { Vec3 } from "../../../math/vector.ts";
import type { Rgb, VoxelMaterial } from "../../model.ts";
import { pointOn, SIDES } from "../sides.ts";
import { type Face, LIFT, type Probe } from "./lit-faces.ts";
import type { RayCaster } from "./ray-caster.ts";

/** Points weighed for each shadow ray. Weighing is much cheaper than casting. */
const CANDIDATES = 6;
/** A probe may touch a lamp, where the inverse square law has no bound. In cells squared. */
const NEAR = 0.35;
/** With this, a voxel of strength 1 gives a face one cell away about what the sun would. */
const RADIANCE = 4;

interface Lamp {
  face: Face;
  center: Vec3;
  radiance: Rgb;
}

/** The faces of emissive voxels. Rays are aimed at them, since few would find a small lamp by chance. */
export class Lamps {
  #lamps: Lamp[] = [];

  constructor(
    faces: Face[],
    palette: VoxelMaterial[],
    albedos: Rgb[],
    private readonly caster: RayCaster,
    private readonly random: () => number,
  ) {
    for (const face of faces) {
      const { finish, strength } = palette[face.value - 1];
      if (finish !== "emissive") continue;
      const center = pointOn(SIDES[face.side], face.u + 0.5, face.v + 0.5, face.depth + LIFT);
      this.#lamps.push({
        face,
        center,
        radiance: albedos[face.value - 1].map((value) => value * strength * RADIANCE) as Rgb,
      });
    }
  }

  /** Adds one estimate of their light at a probe to `sums`, from `at` on. Successive samples take lamps in turn. */
  sample(probe: Probe, sample: number, sums: Float32Array, at: number): void {
    const lamps = this.#lamps;
    const candidates = Math.min(CANDIDATES, lamps.length);
    let chosen: Lamp | undefined;
    let total = 0;
    for (let i = 0; i < candidates; i++) {
      // A prime stride spreads each sample's candidates over the scene, and still visits every lamp equally.
      const lamp = lamps[((sample * candidates + i) * 4_000_037) % lamps.length];
      const weight = formFactor(probe, lamp);
      total += weight;
      if (weight > 0 && this.random() * total <= weight) chosen = lamp;
    }
    if (!chosen) return;
    const { side, u, v, depth } = chosen.face;
    const to = pointOn(SIDES[side], u + this.random(), v + this.random(), depth + LIFT);
    const from = probe.point;
    if (this.caster.cast(from, to[0] - from[0], to[1] - from[1], to[2] - from[2], 1)) return;
    const share = (total * lamps.length) / candidates;
    for (let i = 0; i < 3; i++) sums[at + i] += chosen.radiance[i] * this.caster.tint[i] * share;
  }
}

/** The share of a probe's view that a lamp fills, if nothing is in the way. */
function formFactor({ point, side }: Probe, { center, face }: Lamp): number {
  const x = center[0] - point[0];
  const y = center[1] - point[1];
  const z = center[2] - point[2];
  const here = SIDES[side].normal;
  const there = SIDES[face.side].normal;
  const facing = x * here[0] + y * here[1] + z * here[2];
  const faced = -(x * there[0] + y * there[1] + z * there[2]);
  const squared = x * x + y * y + z * z;
  return facing > 0 && faced > 0 ? (facing * faced) / (squared * Math.PI * (squared + NEAR)) : 0;
}
