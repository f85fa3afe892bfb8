import type { Material, MeshModel, Rgba } from "../model.ts";
import { toByte } from "./color.ts";
import type { Soup } from "./normalise.ts";
import type { Frame } from "./outline.ts";
import type { Picture, Pixels } from "./plan.ts";
import { sampleInto, type Texture } from "./texture.ts";
import { areaVector, length, vertexAt } from "./vector.ts";

/** Barycentric places at which a triangle is tried for being of one colour. */
const PROBES = [
  [1 / 3, 1 / 3],
  [0.05, 0.05],
  [0.9, 0.05],
  [0.05, 0.9],
  [0.47, 0.47],
  [0.47, 0.06],
  [0.06, 0.47],
];
/** Seven probes say little about a triangle that spans more texels than this. */
const MAX_PROBED_TEXELS = 48;
const MARGIN_TEXELS = 2;

/** Reads the colours of a soup's triangles: material, vertex colours and texture together. */
export class Painter {
  #indices: Uint32Array;
  #color = new Float32Array(4);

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
    const read = this.#reader(triangle, texture?.image);
    const color = [...read(1 / 3, 1 / 3)] as Rgba;
    if (!texture && !this.soup.colors) return color;
    if (this.#texelsIn(triangle) > MAX_PROBED_TEXELS) return undefined;
    const isSame = (other: Float32Array) => color.every((value, i) => Math.abs(toByte(value) - toByte(other[i])) <= 1);
    return PROBES.every(([b, c]) => isSame(read(b, c))) ? color : undefined;
  }

  /** The texture's own texels to a unit of length; infinite where there is no texture to run out of. */
  density(triangles: number[]): number {
    if (!this.#textureOf(triangles[0])) return Infinity;
    const sum = (of: (triangle: number) => number) => triangles.reduce((total, triangle) => total + of(triangle), 0);
    return Math.sqrt(sum((each) => this.#texelsIn(each)) / sum((each) => length(areaVector(this.#pointsOf(each)))));
  }

  /** Texels outside the triangles take the colour of the nearest edge, so that filtering finds no stray colours. */
  paint(triangles: number[], frame: Frame, width: number, height: number): Picture {
    const data = new Uint8Array(width * height * 4);
    const distances = new Float32Array(width * height).fill(Infinity);
    for (const triangle of triangles) {
      const [[ax, ay], [bx, by], [cx, cy]] = this.#pointsOf(triangle).map((point) => {
        const [x, y] = frame.place(point);
        return [x * width, y * height];
      });
      const area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
      if (area === 0) continue;
      const [perA, perB, perC] = [
        [bx - cx, by - cy],
        [cx - ax, cy - ay],
        [ax - bx, ay - by],
      ].map(([x, y]) => Math.abs(area) / Math.hypot(x, y));
      const level = this.#textureOf(triangle)?.level(Math.sqrt(this.#texelsIn(triangle) / Math.abs(area / 2)));
      const read = this.#reader(triangle, level);
      const [left, right] = [
        Math.max(0, Math.floor(Math.min(ax, bx, cx)) - 2),
        Math.min(width, Math.max(ax, bx, cx) + 2),
      ];
      const [top, bottom] = [
        Math.max(0, Math.floor(Math.min(ay, by, cy)) - 2),
        Math.min(height, Math.max(ay, by, cy) + 2),
      ];
      const [bPerX, cPerX] = [(cy - ay) / area, (ay - by) / area];
      for (let y = top; y < bottom; y++) {
        const bAtZero = ((0.5 - ax) * (cy - ay) - (y + 0.5 - ay) * (cx - ax)) / area;
        const cAtZero = ((bx - ax) * (y + 0.5 - ay) - (by - ay) * (0.5 - ax)) / area;
        for (let x = left, at = y * width + left; x < right; x++, at++) {
          let b = bAtZero + bPerX * x;
          let c = cAtZero + cPerX * x;
          const outside = Math.max(0, (b + c - 1) * perA, -b * perB, -c * perC);
          if (outside > MARGIN_TEXELS || outside >= distances[at]) continue;
          distances[at] = outside;
          if (outside > 0) {
            const total = Math.max(0, 1 - b - c) + Math.max(0, b) + Math.max(0, c);
            b = Math.max(0, b) / total;
            c = Math.max(0, c) / total;
          }
          const color = read(b, c);
          data[at * 4] = toByte(color[0]);
          data[at * 4 + 1] = toByte(color[1]);
          data[at * 4 + 2] = toByte(color[2]);
          data[at * 4 + 3] = color[3] * 255 + 0.5;
        }
      }
    }
    const texels = new Uint32Array(data.buffer);
    let last = distances.findIndex((distance) => distance < Infinity);
    for (let at = 0; at < texels.length; at++) {
      if (distances[at] < Infinity) last = at;
      else texels[at] = texels[last];
    }
    return { width, height, data };
  }

  #material(triangle: number): Material {
    return this.model.materials[this.materialOf(triangle)];
  }

  #textureOf(triangle: number): Texture | undefined {
    const { texture } = this.#material(triangle);
    return texture && this.model.parts[this.partOf(triangle)].uvs ? this.textures[texture.image] : undefined;
  }

  #pointsOf(triangle: number) {
    return [0, 1, 2].map((i) => vertexAt(this.soup.positions, this.soup.indices[triangle * 3 + i]));
  }

  #texelsIn(triangle: number): number {
    const [image, { uvs }] = [this.#textureOf(triangle)?.image, this.soup];
    if (!image || !uvs) return 0;
    const [a, b, c] = [0, 1, 2].map((i) => this.#indices[triangle * 3 + i] * 2);
    const area = (uvs[b] - uvs[a]) * (uvs[c + 1] - uvs[a + 1]) - (uvs[b + 1] - uvs[a + 1]) * (uvs[c] - uvs[a]);
    return (Math.abs(area) / 2) * image.width * image.height;
  }

  /** Takes the weights of the second and third corners. Each call writes over the last one's answer. */
  #reader(triangle: number, image?: Pixels): (second: number, third: number) => Float32Array {
    const { uvs, colors } = this.soup;
    const { color: own, texture, alphaMode, alphaCutoff } = this.#material(triangle);
    const isPainted = image || this.model.parts[this.partOf(triangle)].colors;
    const base = own ?? (isPainted ? [1, 1, 1, 1] : this.defaultColor);
    const [a, b, c] = this.#indices.subarray(triangle * 3, triangle * 3 + 3);
    const color = this.#color;
    const tints = this.model.parts[this.partOf(triangle)].colors && colors;
    const [red, green, blue, alpha] = base;
    const isOpaque = alphaMode === "opaque" && (own || isPainted);
    const isMask = alphaMode === "mask";
    return (second, third) => {
      const first = 1 - second - third;
      color[0] = red;
      color[1] = green;
      color[2] = blue;
      color[3] = alpha;
      if (tints)
        for (let i = 0; i < 4; i++)
          color[i] *= tints[a * 4 + i] * first + tints[b * 4 + i] * second + tints[c * 4 + i] * third;
      if (image && texture && uvs) {
        const u = uvs[a * 2] * first + uvs[b * 2] * second + uvs[c * 2] * third;
        sampleInto(color, image, texture, u, uvs[a * 2 + 1] * first + uvs[b * 2 + 1] * second + uvs[c * 2 + 1] * third);
      }
      if (isOpaque) color[3] = 1;
      else if (isMask) color[3] = color[3] >= alphaCutoff ? 1 : 0;
      return color;
    };
  }
}
