// Deferred shading of one point of a triangle. Barycentric weights come from homogeneous coordinates (Olano and Greer),
// which are right in perspective and for a triangle that reaches behind the eye.
import { apply, invert, type Vec4 } from "../../math/matrix.ts";
import type { TextureMap } from "../model.ts";
import { toByte } from "../pipeline/color.ts";
import type { Light } from "../pipeline/light.ts";
import type { Pixels } from "../pipeline/plan.ts";
import { opacityAt, sampleData, sampleInto } from "../pipeline/texture.ts";
import { type Batch, batchAt } from "./batches.ts";
import { lightGlossy } from "./highlights.ts";
import type { ProjectedBatch } from "./rasterize.ts";

/** One of a material's maps, at the mipmap that suits the current triangle. */
interface BoundMap {
  image: Pixels | undefined;
  uvs: Float32Array | undefined;
}

const unbound = (): BoundMap => ({ image: undefined, uvs: undefined });

function transformUnit(m: readonly number[], vector: Float64Array, sign: number): boolean {
  const x = m[0] * vector[0] + m[4] * vector[1] + m[8] * vector[2];
  const y = m[1] * vector[0] + m[5] * vector[1] + m[9] * vector[2];
  const z = m[2] * vector[0] + m[6] * vector[1] + m[10] * vector[2];
  const factor = sign / Math.sqrt(x * x + y * y + z * z);
  vector[0] = x * factor;
  vector[1] = y * factor;
  vector[2] = z * factor;
  return Number.isFinite(factor);
}

export class Shader {
  /** Linear light and straight alpha. Numbers pass through typed arrays, so that no call boxes them. */
  readonly color = new Float64Array(4);
  /** Where to shade, on the picture plane. */
  readonly point = new Float64Array(2);
  batch: Batch;
  /** Whether the triangle has one colour all over, and whether it has texels with hard edges. */
  isEven = false;
  isHard = false;
  #batches: Batch[];
  #current: ProjectedBatch;
  #id = -1;
  #a = 0;
  #b = 0;
  #c = 0;
  #side = 1;
  #edges = new Float64Array(9);
  #weights = new Float64Array(3);
  #uv = new Float64Array(2);
  #texel = new Float64Array(4);
  #normal = new Float64Array(3);
  #toEye = new Float64Array(3);
  #finish = new Float64Array(2);
  #pixels = 0.5;
  #isFlat = false;
  /** How squarely a flat triangle faces the light, once that has been worked out. */
  #facing = Float64Array.of(-1);
  #maps = { color: unbound(), emissive: unbound(), opacity: unbound(), finish: unbound() };
  #eyes = new Map<number, Vec4>();

  constructor(
    private readonly projected: ProjectedBatch[],
    private readonly light: Light,
    private readonly pixelRatio: number,
  ) {
    this.#batches = projected.map(({ batch }) => batch);
    this.#current = projected[0];
    this.batch = projected[0].batch;
  }

  select(id: number): void {
    if (id === this.#id) return;
    this.#id = id;
    if (id < this.batch.firstId || (id - this.batch.firstId) * 3 >= this.batch.indices.length) {
      this.#current = this.projected[batchAt(this.#batches, id)];
      this.batch = this.#current.batch;
    }
    const { indices, firstId, material, uvs, mapUvs } = this.batch;
    const { vertices: v, handedness } = this.#current;
    const corner = (id - firstId) * 3;
    this.#a = indices[corner];
    this.#b = indices[corner + 1];
    this.#c = indices[corner + 2];
    const edges = this.#edges;
    for (let i = 0; i < 3; i++) {
      const from = indices[corner + ((i + 1) % 3)] * 4;
      const to = indices[corner + ((i + 2) % 3)] * 4;
      const ws = v[from + 3] * v[to + 3];
      edges[i * 3] = (v[from + 1] - v[to + 1]) * ws;
      edges[i * 3 + 1] = (v[to] - v[from]) * ws;
      edges[i * 3 + 2] = (v[from] * v[to + 1] - v[to] * v[from + 1]) * ws;
    }
    const a = this.#a * 4;
    const volume = (edges[0] * v[a] + edges[1] * v[a + 1] + edges[2]) * v[a + 3];
    this.#side = volume * handedness < 0 ? -1 : 1;
    this.#pixels =
      Math.abs(volume / (v[a + 3] * v[this.#b * 4 + 3] * v[this.#c * 4 + 3])) * this.pixelRatio * this.pixelRatio;
    const maps = this.#maps;
    this.#bind(maps.color, material.texture, uvs);
    this.#bind(maps.emissive, material.emissiveMap, mapUvs?.emissiveMap ?? uvs);
    this.#bind(maps.opacity, material.opacityMap, mapUvs?.opacityMap ?? uvs);
    this.#bind(
      maps.finish,
      this.batch.isGlossy ? material.metalRoughnessMap : undefined,
      mapUvs?.metalRoughnessMap ?? uvs,
    );
    const { normals, colors, isGlossy } = this.batch;
    this.#isFlat = !normals || this.#isConstant(normals, 3);
    this.#facing[0] = -1;
    this.isHard = material.texture?.pixelated === true;
    this.isEven =
      (material.unlit || (this.#isFlat && !isGlossy)) &&
      (!colors || this.#isConstant(colors, 4)) &&
      this.#isOneTexel(maps.color, material.texture) &&
      this.#isOneTexel(maps.emissive, material.emissiveMap);
  }

  /** Sets `color` to the surface's own at `point`. */
  readSurface(): void {
    const { color, point, batch } = this;
    const weights = this.#weights;
    const edges = this.#edges;
    let sum = 0;
    for (let i = 0; i < 3; i++) {
      // A pixel's middle may lie just outside the triangle, where its texture holds something else.
      weights[i] = Math.max(
        0,
        (edges[i * 3] * point[0] + edges[i * 3 + 1] * point[1] + edges[i * 3 + 2]) *
          this.#side *
          this.#current.handedness,
      );
      sum += weights[i];
    }
    for (let i = 0; i < 3; i++) weights[i] = sum > 0 ? weights[i] / sum : 1 / 3;
    const { material, colors } = batch;
    if (colors) this.#interpolate(colors, 4, color);
    for (let i = 0; i < 4; i++) color[i] = colors ? color[i] * batch.color[i] : batch.color[i];
    const maps = this.#maps;
    const image = this.#locate(maps.color);
    if (image && material.texture) sampleInto(color, image, material.texture, this.#uv);
    if (batch.alphaMode === "opaque") color[3] = 1;
    else {
      const mask = this.#locate(maps.opacity);
      const { opacityMap } = material;
      if (mask && opacityMap)
        color[3] *= opacityAt(mask, opacityMap, !!batch.textures[opacityMap.image]?.hasAlpha, this.#uv);
      if (batch.alphaMode === "mask") color[3] = color[3] >= material.alphaCutoff ? 1 : 0;
    }
  }

  /** The lit colour at `point`, as sRGB bytes with red lowest. Its alpha is left in `color`. */
  shade(): number {
    this.readSurface();
    const { color } = this;
    const { unlit, emissive, emissiveMap } = this.batch.material;
    if (!unlit) this.#illuminate();
    if (emissive) for (let i = 0; i < 3; i++) color[i] += emissive[i];
    const image = this.#locate(this.#maps.emissive);
    if (image && emissiveMap) {
      const texel = this.#texel;
      for (let i = 0; i < 3; i++) texel[i] = emissiveMap.factor[i];
      sampleInto(texel, image, emissiveMap, this.#uv);
      for (let i = 0; i < 3; i++) color[i] += texel[i];
    }
    return toByte(color[0]) | (toByte(color[1]) << 8) | (toByte(color[2]) << 16);
  }

  #illuminate(): void {
    const { color, batch } = this;
    const { direction, directional, ambient } = this.light;
    const facing = this.#facing;
    if (!this.#isFlat || facing[0] < 0) {
      const normal = this.#findNormal();
      facing[0] = Math.max(0, normal[0] * direction[0] + normal[1] * direction[1] + normal[2] * direction[2]);
    }
    if (batch.isGlossy) return this.#illuminateGlossy();
    for (let i = 0; i < 3; i++) color[i] *= (ambient[i] + directional[i] * facing[0]) * (1 / Math.PI);
  }

  #findNormal(): Float64Array {
    const { batch } = this;
    const normal = this.#normal;
    if (batch.normals) this.#interpolate(batch.normals, 3, normal);
    if (!batch.normals || !transformUnit(batch.toWorldNormal, normal, this.#side)) {
      const p = batch.positions;
      const a = this.#a * 3;
      const b = this.#b * 3;
      const c = this.#c * 3;
      for (let i = 0; i < 3; i++) {
        const u = (i + 1) % 3;
        const v = (i + 2) % 3;
        normal[i] = (p[b + u] - p[a + u]) * (p[c + v] - p[a + v]) - (p[b + v] - p[a + v]) * (p[c + u] - p[a + u]);
      }
      transformUnit(batch.toWorldNormal, normal, this.#side);
    }
    return normal;
  }

  #illuminateGlossy(): void {
    const { instance, positions, toWorld, material } = this.batch;
    const eye = this.#eyes.get(instance) ?? apply(invert(this.#current.matrix), [0, 0, 1], 0);
    this.#eyes.set(instance, eye);
    const toEye = this.#toEye;
    this.#interpolate(positions, 3, toEye);
    for (let i = 0; i < 3; i++) toEye[i] = eye[i] - toEye[i] * eye[3];
    transformUnit(toWorld, toEye, 1);
    const finish = this.#finish;
    finish[0] = material.metalness ?? 0;
    finish[1] = material.roughness ?? 0.5;
    const image = this.#locate(this.#maps.finish);
    if (image && material.metalRoughnessMap) {
      sampleData(this.#texel, image, material.metalRoughnessMap, this.#uv);
      finish[0] *= this.#texel[2];
      finish[1] *= this.#texel[1];
    }
    lightGlossy(this.color, this.#normal, toEye, finish, this.light);
  }

  #bind(bound: BoundMap, map: TextureMap | undefined, uvs: Float32Array | undefined): void {
    const texture = map && this.batch.textures[map.image];
    bound.image = undefined;
    if (!texture || !uvs) return;
    const a = this.#a * 2;
    const b = this.#b * 2;
    const c = this.#c * 2;
    const area = (uvs[b] - uvs[a]) * (uvs[c + 1] - uvs[a + 1]) - (uvs[b + 1] - uvs[a + 1]) * (uvs[c] - uvs[a]);
    bound.image = texture.mipmap(
      Math.sqrt((Math.abs(area) * texture.image.width * texture.image.height) / this.#pixels),
    );
    bound.uvs = uvs;
  }

  #isConstant(values: Float32Array, size: number): boolean {
    for (let i = 0; i < size; i++) {
      const value = values[this.#a * size + i];
      if (value !== values[this.#b * size + i] || value !== values[this.#c * size + i]) return false;
    }
    return true;
  }

  /** As for a model that takes its colours from a palette, and for most faces of voxels. */
  #isOneTexel({ image, uvs }: BoundMap, map: TextureMap | undefined): boolean {
    if (!image || !uvs) return true;
    if (!map?.pixelated) return this.#isConstant(uvs, 2);
    for (let i = 0; i < 2; i++) {
      const side = i ? image.height : image.width;
      const texel = Math.floor(uvs[this.#a * 2 + i] * side);
      if (texel !== Math.floor(uvs[this.#b * 2 + i] * side) || texel !== Math.floor(uvs[this.#c * 2 + i] * side))
        return false;
    }
    return true;
  }

  /** Gives a map's image, with the place in it left in `#uv`. */
  #locate({ image, uvs }: BoundMap): Pixels | undefined {
    if (image && uvs) this.#interpolate(uvs, 2, this.#uv);
    return image;
  }

  #interpolate(values: Float32Array, size: number, into: Float64Array): void {
    const weights = this.#weights;
    const a = this.#a * size;
    const b = this.#b * size;
    const c = this.#c * size;
    for (let i = 0; i < size; i++)
      into[i] = values[a + i] * weights[0] + values[b + i] * weights[1] + values[c + i] * weights[2];
  }
}
