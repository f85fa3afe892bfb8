import type { Material, Rgba, TextureMap } from "../model.ts";
import { toByte } from "./color.ts";
import type { Pixels, Texels } from "./plan.ts";
import { opacityAt, sampleInto } from "./texture.ts";

export interface PaintSources {
  base: Rgba;
  alphaMode: Material["alphaMode"];
  alphaCutoff: number;
  /** r, g, b and a for each corner. */
  tints: number[] | undefined;
  /** u and v for each corner. */
  uvs: number[] | undefined;
  texture: { image: Pixels; map: TextureMap } | undefined;
  emissive: { image: Pixels; map: NonNullable<Material["emissiveMap"]> } | undefined;
  opacity: { image: Pixels; map: NonNullable<Material["opacityMap"]>; hasAlpha: boolean } | undefined;
}

/** A picture being painted, and for each texel how far it lies outside the triangle that gave it its colour. */
export interface Canvas extends Texels {
  distances: Float32Array;
}

const MARGIN_TEXELS = 2;

/** One triangle's colours: material, vertex colours and texture together. */
export class TrianglePaint {
  // Numbers pass through typed arrays, because a call that is not inlined would box each of them, for every texel.
  #weights = new Float64Array(2);
  #uv = new Float64Array(2);
  /** Linear light, alpha, and the share of the colour that shows whatever the light. */
  #color = new Float64Array(5);
  #emitted = new Float64Array(4);

  constructor(private readonly sources: PaintSources) {}

  /** Takes the weights of the second and third corners. */
  colorAt(second: number, third: number): Rgba {
    this.#weights[0] = second;
    this.#weights[1] = third;
    const color = this.#read();
    return [color[0], color[1], color[2], color[3]];
  }

  /** `corners` are x and y by turns, in texels. Those just outside take the colour of the nearest edge. */
  fill({ width, height, data, glow, distances }: Canvas, corners: number[]): void {
    const [ax, ay, bx, by, cx, cy] = corners;
    const area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
    // Texels from each edge to the corner across from it.
    const perA = Math.abs(area) / Math.hypot(bx - cx, by - cy);
    const perB = Math.abs(area) / Math.hypot(cx - ax, cy - ay);
    const perC = Math.abs(area) / Math.hypot(ax - bx, ay - by);
    const bPerX = (cy - ay) / area;
    const cPerX = (ay - by) / area;
    const left = Math.max(0, Math.floor(Math.min(ax, bx, cx)) - MARGIN_TEXELS);
    const right = Math.min(width, Math.ceil(Math.max(ax, bx, cx)) + MARGIN_TEXELS);
    const bottom = Math.min(height, Math.ceil(Math.max(ay, by, cy)) + MARGIN_TEXELS);
    const weights = this.#weights;
    for (let y = Math.max(0, Math.floor(Math.min(ay, by, cy)) - MARGIN_TEXELS); y < bottom; y++) {
      const bAtZero = ((0.5 - ax) * (cy - ay) - (y + 0.5 - ay) * (cx - ax)) / area;
      const cAtZero = ((bx - ax) * (y + 0.5 - ay) - (by - ay) * (0.5 - ax)) / area;
      let hasEntered = false;
      for (let x = left, at = y * width + left; x < right; x++, at++) {
        const b = bAtZero + bPerX * x;
        const c = cAtZero + cPerX * x;
        const isInside = b >= 0 && c >= 0 && b + c <= 1;
        const outside = isInside ? 0 : Math.max((b + c - 1) * perA, -b * perB, -c * perC);
        if (outside > MARGIN_TEXELS && hasEntered) break;
        if (outside > MARGIN_TEXELS) continue;
        hasEntered = true;
        if (outside >= distances[at]) continue;
        distances[at] = outside;
        const total = isInside ? 1 : Math.max(0, 1 - b - c) + Math.max(0, b) + Math.max(0, c);
        weights[0] = b > 0 ? b / total : 0;
        weights[1] = c > 0 ? c / total : 0;
        this.#write(data, at * 4);
        if (glow) glow[at] = this.#color[4] * 255 + 0.5;
      }
    }
  }

  #write(data: Pixels["data"], at: number): void {
    const color = this.#read();
    data[at] = toByte(color[0]);
    data[at + 1] = toByte(color[1]);
    data[at + 2] = toByte(color[2]);
    data[at + 3] = color[3] * 255 + 0.5;
  }

  #read(): Float64Array {
    const { base, tints, uvs, texture, emissive, opacity, alphaMode, alphaCutoff } = this.sources;
    const color = this.#color;
    const second = this.#weights[0];
    const third = this.#weights[1];
    const first = 1 - second - third;
    for (let i = 0; i < 4; i++)
      color[i] = tints ? base[i] * (tints[i] * first + tints[4 + i] * second + tints[8 + i] * third) : base[i];
    if (uvs) {
      this.#uv[0] = uvs[0] * first + uvs[2] * second + uvs[4] * third;
      this.#uv[1] = uvs[1] * first + uvs[3] * second + uvs[5] * third;
    }
    if (texture) sampleInto(color, texture.image, texture.map, this.#uv);
    if (opacity) color[3] *= opacityAt(opacity.image, opacity.map, opacity.hasAlpha, this.#uv);
    if (emissive) {
      const emitted = this.#emitted;
      emitted.set(emissive.map.factor);
      sampleInto(emitted, emissive.image, emissive.map, this.#uv);
      for (let i = 0; i < 3; i++) color[i] += emitted[i];
      color[4] = Math.max(emitted[0], emitted[1], emitted[2]) / (Math.max(color[0], color[1], color[2]) || 1);
    }
    if (alphaMode === "opaque") color[3] = 1;
    else if (alphaMode === "mask") color[3] = color[3] >= alphaCutoff ? 1 : 0;
    return color;
  }
}
