import type { Checkpoint } from "../../checkpoint.ts";
import type { Rgb, VoxelMaterial } from "../../model.ts";
import { srgbToLinear } from "../../srgb.ts";
import { pointOn, SIDES } from "../sides.ts";
import type { Daylight } from "./daylight.ts";
import { Lamps } from "./lamps.ts";
import { LIFT, type LitFaces } from "./lit-faces.ts";
import { createRandom, evenPoint } from "./random.ts";
import type { RayCaster } from "./ray-caster.ts";

/** The light that falls on every face, as running sums that each pass refines. */
export class LightField {
  /** Sky, ground, lamps and bounces: r, g, b for each probe. */
  #soft: Float32Array;
  #softSamples = 0;
  /** The sun: r, g, b for each of a face's `detail`² squares. */
  #direct: Float32Array;
  #directSamples = 0;
  /** What each face sends on, by the passes so far. So every pass adds a bounce, at no cost in rays. */
  #bounced: Float32Array;
  #albedos: Rgb[];
  #lamps: Lamps;
  #random = createRandom();

  constructor(
    private readonly lit: LitFaces,
    palette: VoxelMaterial[],
    private readonly caster: RayCaster,
    private readonly day: Daylight,
    readonly detail: number,
  ) {
    this.#soft = new Float32Array(lit.probes.length * 3);
    this.#direct = new Float32Array(lit.faces.length * detail * detail * 3);
    this.#bounced = new Float32Array(lit.faces.length * 3);
    this.#albedos = palette.map(({ color }) => color.map((value) => srgbToLinear(value / 255)) as Rgb);
    this.#lamps = new Lamps(lit.faces, palette, this.#albedos, caster, this.#random);
  }

  async refine(sunSamples: number, softSamples: number, checkpoint: Checkpoint): Promise<void> {
    const each = async (count: number, work: (index: number) => void) => {
      for (let index = 0; index < count; index++) {
        work(index);
        if (index % 64 === 0) await checkpoint();
      }
    };
    await each(this.lit.faces.length, (face) => this.#sampleSun(face, sunSamples));
    this.#directSamples += sunSamples;
    await each(this.lit.faces.length, (face) => this.#updateBounce(face));
    await each(this.lit.probes.length, (probe) => this.#sampleSurroundings(probe, softSamples));
    this.#softSamples += softSamples;
  }

  /** One channel of the light at a point of a face, each coordinate from 0 to 1. */
  at(face: number, u: number, v: number, channel: number): number {
    const { detail } = this;
    const soft = this.#soft;
    const { probes } = this.lit.faces[face];
    const top = soft[probes[0] * 3 + channel] * (1 - u) + soft[probes[1] * 3 + channel] * u;
    const bottom = soft[probes[2] * 3 + channel] * (1 - u) + soft[probes[3] * 3 + channel] * u;
    const square = (face * detail + Math.floor(v * detail)) * detail + Math.floor(u * detail);
    return (
      (top * (1 - v) + bottom * v) / (this.#softSamples || 1) + this.#direct[square * 3 + channel] / this.#directSamples
    );
  }

  #updateBounce(face: number): void {
    const albedo = this.#albedos[this.lit.faces[face].value - 1];
    for (let i = 0; i < 3; i++) {
      // Until there is an estimate of soft light, half the sky's is a fair guess.
      const light = this.at(face, 0.5, 0.5, i) + (this.#softSamples ? 0 : this.day.sky[i] / 2);
      this.#bounced[face * 3 + i] = albedo[i] * light;
    }
  }

  #sampleSun(face: number, samples: number): void {
    const { caster, detail } = this;
    const { toSun, sun, sunRadius } = this.day;
    const { side, u, v, depth } = this.lit.faces[face];
    const { normal } = SIDES[side];
    const facing = normal[0] * toSun[0] + normal[1] * toSun[1] + normal[2] * toSun[2];
    if (facing <= 1e-6) return;
    const level = Math.hypot(toSun[0], toSun[1]);
    for (let sample = this.#directSamples; sample < this.#directSamples + samples; sample++) {
      // The same point of the sun's disc for every square, which gives a penumbra without grain.
      const radius = Math.tan(sunRadius) * Math.sqrt(evenPoint(sample, 0));
      const angle = 2 * Math.PI * evenPoint(sample, 1);
      const [aside, up] = [(radius * Math.cos(angle)) / level, (radius * Math.sin(angle)) / level];
      const dx = toSun[0] - aside * toSun[1] - up * toSun[2] * toSun[0];
      const dy = toSun[1] + aside * toSun[0] - up * toSun[2] * toSun[1];
      const dz = toSun[2] + up * level * level;
      const [offsetU, offsetV] = [evenPoint(sample * 5, 1), evenPoint(sample * 3, 0)];
      for (let square = 0; square < detail * detail; square++) {
        const across = ((square % detail) + offsetU) / detail;
        const down = (Math.floor(square / detail) + offsetV) / detail;
        if (caster.cast(pointOn(SIDES[side], u + across, v + down, depth + LIFT), dx, dy, dz)) continue;
        const at = (face * detail * detail + square) * 3;
        for (let i = 0; i < 3; i++) this.#direct[at + i] += sun[i] * facing * caster.tint[i];
      }
    }
  }

  #sampleSurroundings(index: number, samples: number): void {
    const { caster, day } = this;
    const probe = this.lit.probes[index];
    for (let sample = this.#softSamples; sample < this.#softSamples + samples; sample++) {
      // Directions as dense as the cosine, so that their plain mean is the light on the surface.
      const lean = evenPoint(sample, 0, evenPoint(index, 1));
      const angle = 2 * Math.PI * evenPoint(sample, 1, evenPoint(index, 0));
      const radius = Math.sqrt(lean);
      const way = pointOn(SIDES[probe.side], radius * Math.cos(angle), radius * Math.sin(angle), Math.sqrt(1 - lean));
      const blocked = caster.cast(probe.point, way[0], way[1], way[2]);
      const face = blocked ? this.lit.byKey.get(caster.hit) : undefined;
      for (let i = 0; i < 3; i++) {
        const beyond = way[2] < 0 ? day.ground[i] : day.sky[i];
        const light = face !== undefined ? this.#bounced[face * 3 + i] : blocked ? 0 : beyond;
        this.#soft[index * 3 + i] += light * caster.tint[i];
      }
      this.#lamps.sample(probe, sample, this.#soft, index * 3);
    }
  }
}
