import { areaOf } from "../../math/polygon.ts";
import { areaVector, length, vertexAt } from "../../math/vector.ts";
import type { Material, MeshModel, Rgba, TextureMap } from "../model.ts";
import { toByte } from "./color.ts";
import type { Soup } from "./normalize.ts";
import type { OrientedBox } from "./outline.ts";
import type { Texels } from "./plan.ts";
import type { Texture } from "./texture.ts";
import { TrianglePaint } from "./triangle-paint.ts";

/** Barycentric places, beside its middle, at which a triangle is tried for being of one colour. */
const PROBES = [
  [0.05, 0.05],
  [0.9, 0.05],
  [0.05, 0.9],
  [0.47, 0.47],
  [0.47, 0.06],
  [0.06, 0.47],
];
/** Seven probes say little about a triangle that spans more texels than this. */
const MAX_PROBED_TEXELS = 48;
const WHITE: Rgba = [1, 1, 1, 1];

/** Finds the paint of a soup's triangles, and makes pictures of them. */
export class Painter {
  #indices: Uint32Array;

  constructor(
    private readonly soup: Soup,
    private readonly model: MeshModel,
    private readonly textures: (Texture | undefined)[],
    private readonly defaultColor: Rgba,
  ) {
    this.#indices = soup.paintIndices ?? soup.indices;
  }

  partOf(triangle: number): number {
    return this.soup.partOf[this.#indices[triangle * 3]];
  }

  materialOf(triangle: number): number {
    return this.model.parts[this.partOf(triangle)].material;
  }

  /** The triangle's colour, where it has only one. */
  solidColor(triangle: number): Rgba | undefined {
    const texture = this.#textureOf(triangle);
    if (texture && (this.#texelsIn(triangle) > MAX_PROBED_TEXELS || this.#material(triangle).emissiveMap))
      return undefined;
    const paint = this.#paintOf(triangle, 1);
    const color = paint.colorAt(1 / 3, 1 / 3);
    if (!texture && !this.soup.colors) return color;
    const isSame = (other: Rgba) => color.every((value, i) => Math.abs(toByte(value) - toByte(other[i])) <= 1);
    return PROBES.every((probe) => isSame(paint.colorAt(probe[0], probe[1]))) ? color : undefined;
  }

  /** The texture's own texels to a unit of length; infinite where there is no texture to run out of. */
  density(triangles: number[]): number {
    if (!this.#textureOf(triangles[0])) return Infinity;
    const sum = (of: (triangle: number) => number) => triangles.reduce((total, triangle) => total + of(triangle), 0);
    return Math.sqrt(sum((each) => this.#texelsIn(each)) / sum((each) => length(areaVector(this.#pointsOf(each)))));
  }

  /** Texels outside the triangles take the colour of the nearest edge, so that filtering finds no stray colours. */
  paint(triangles: number[], box: OrientedBox, width: number, height: number): Texels {
    const data = new Uint8Array(width * height * 4);
    const glow = this.#material(triangles[0]).emissiveMap && new Uint8Array(width * height);
    const distances = new Float32Array(width * height).fill(Infinity);
    for (const triangle of triangles) {
      const corners: number[] = [];
      for (const point of this.#pointsOf(triangle)) {
        const place = box.place(point);
        corners.push(place[0] * width, place[1] * height);
      }
      const area = Math.abs(areaOf(corners));
      if (area === 0) continue;
      this.#paintOf(triangle, Math.sqrt(this.#texelsIn(triangle) / area)).fill(
        { width, height, data, glow, distances },
        corners,
      );
    }
    const texels = new Uint32Array(data.buffer);
    let last = 0;
    while (distances[last] === Infinity) last++;
    for (let at = 0; at < texels.length; at++) {
      if (distances[at] < Infinity) last = at;
      texels[at] = texels[last];
      if (glow) glow[at] = glow[last];
    }
    return { width, height, data, glow };
  }

  #material(triangle: number): Material {
    return this.model.materials[this.materialOf(triangle)];
  }

  /** That of its first map, which sets the density of them all. */
  #textureOf(triangle: number): Texture | undefined {
    const material = this.#material(triangle);
    const texture = material.texture ?? material.opacityMap ?? material.emissiveMap;
    return texture && this.model.parts[this.partOf(triangle)].uvs ? this.textures[texture.image] : undefined;
  }

  #pointsOf(triangle: number) {
    return [0, 1, 2].map((i) => vertexAt(this.soup.positions, this.soup.indices[triangle * 3 + i]));
  }

  /** A per-vertex array's values for the triangle's three corners. */
  #cornerValues(triangle: number, values: Float32Array, size: number): number[] {
    const found: number[] = [];
    for (let corner = triangle * 3; corner < triangle * 3 + 3; corner++)
      for (let i = 0; i < size; i++) found.push(values[this.#indices[corner] * size + i]);
    return found;
  }

  #texelsIn(triangle: number): number {
    const image = this.#textureOf(triangle)?.image;
    const { uvs } = this.soup;
    return image && uvs ? Math.abs(areaOf(this.#cornerValues(triangle, uvs, 2))) * image.width * image.height : 0;
  }

  /** `texels` is how many of the first map's one painted texel stands for, along a side. */
  #paintOf(triangle: number, texels: number): TrianglePaint {
    const { uvs, colors } = this.soup;
    const material = this.#material(triangle);
    const { color, alphaMode, alphaCutoff } = material;
    const first = this.#textureOf(triangle);
    const bind = <Map extends TextureMap>(map: Map | undefined) => {
      const own = map && this.textures[map.image];
      if (!first || !map || !own) return undefined;
      return { map, image: own.mipmap((texels * own.image.width) / first.image.width), hasAlpha: own.hasAlpha };
    };
    const texture = bind(material.texture);
    const isTinted = colors && this.model.parts[this.partOf(triangle)].colors;
    const isBare = !color && !texture && !isTinted;
    return new TrianglePaint({
      base: color ?? (isBare ? this.defaultColor : WHITE),
      // The default colour may be clear.
      alphaMode: isBare && alphaMode === "opaque" ? "blend" : alphaMode,
      alphaCutoff,
      tints: isTinted ? this.#cornerValues(triangle, colors, 4) : undefined,
      uvs: first && uvs && this.#cornerValues(triangle, uvs, 2),
      texture,
      emissive: bind(material.emissiveMap),
      opacity: bind(material.opacityMap),
    });
  }
}
