import type { Vec3 } from "../../math/vector.ts";
import type { VoxelMaterial, VoxelRect } from "../model.ts";
import { pointOn, type Side } from "./sides.ts";
import { TEXELS_PER_TEXTURED_CELL, type VoxelTexture } from "./voxel-texture.ts";

/** A rectangle of faces, in cells along its side's right, down and normal. */
export interface FacePatch {
  side: Side;
  u: number;
  v: number;
  depth: number;
  width: number;
  height: number;
  materialAt(column: number, row: number): VoxelMaterial;
}

/** Of the clearest glass, which would otherwise vanish. */
const MIN_OPACITY = 0.25;

/** Slanting bands from 0 to 1 that run on round corners. A leaf cannot reflect, so these stand for what it would. */
function sheenAt([x, y, z]: Vec3): number {
  const along = 0.7 * x + 0.5 * y + z;
  return 0.5 + 0.3 * Math.sin(along * 0.7) + 0.2 * Math.sin(along * 2.3 + 1);
}

/** Gives a texel its finish, and returns how much of it shows whatever the light. */
function applyFinish(
  texels: Uint8ClampedArray,
  at: number,
  { finish, strength }: VoxelMaterial,
  sheen: number,
): number {
  const glint = sheen ** 4;
  const tint = (gain: number, white: number) => {
    for (let i = at; i < at + 3; i++) texels[i] = texels[i] * gain * (1 - white) + 255 * white;
  };
  if (finish === "metal") {
    tint(1 + Math.sqrt(strength) * (1.1 * sheen - 0.65), Math.sqrt(strength) * 0.8 * glint);
    return strength * 0.6 * glint;
  }
  if (finish === "glass") {
    tint(1, 0.45 * glint);
    texels[at + 3] = 255 * (1 - (1 - MIN_OPACITY) * strength * (1 - 0.3 * glint));
    return 0.4 * strength;
  }
  tint(1, 0.2 * Math.min(1, strength / 4));
  return Math.min(1, 0.5 + strength / 2);
}

function shines({ width, height, materialAt }: FacePatch): boolean {
  for (let cell = 0; cell < width * height; cell++) {
    const { finish } = materialAt(cell % width, Math.floor(cell / width));
    if (finish === "metal" || finish === "glass") return true;
  }
  return false;
}

/** `sheenScale` is the texels along a cell's side where there is metal or glass. */
export function paintRect(
  patch: FacePatch,
  sheenScale: number,
  textures?: ReadonlyMap<string, VoxelTexture>,
): VoxelRect {
  const { side, u, v, depth } = patch;
  const first = patch.materialAt(0, 0);
  const isTextured = textures?.has(first.texture ?? "");
  const scale = isTextured ? TEXELS_PER_TEXTURED_CELL : shines(patch) ? sheenScale : 1;
  const [width, height] = [patch.width * scale, patch.height * scale];
  const texels = new Uint8ClampedArray(width * height * 4);
  let glow: Uint8Array | undefined;
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const material = patch.materialAt(Math.floor(x / scale), Math.floor(y / scale));
      const texture = isTextured ? textures?.get(material.texture ?? "") : undefined;
      for (let channel = 0; channel < 3; channel++) texels[at + channel] = material.color[channel];
      texels[at + 3] = 255;
      if (texture) {
        const pick = (texel: number, size: number) => Math.floor((((texel % scale) + 0.5) / scale) * size);
        const from = (pick(y, texture.height) * texture.width + pick(x, texture.width)) * 4;
        const cover = texture.data[from + 3] / 255;
        for (let i = 0; i < 3; i++) texels[at + i] += (texture.data[from + i] - texels[at + i]) * cover;
      }
      if (material.finish === "matte") continue;
      const sheen = sheenAt(pointOn(side, u + (x + 0.5) / scale, v + (y + 0.5) / scale, depth));
      glow ??= new Uint8Array(width * height);
      glow[at / 4] = Math.round(255 * applyFinish(texels, at, material, sheen));
    }
  }
  const corner = (across: number, down: number) =>
    pointOn(side, u + across * patch.width, v + down * patch.height, depth);
  return {
    corners: [corner(0, 0), corner(0, 1), corner(1, 1), corner(1, 0)],
    normal: [...side.normal],
    width,
    height,
    texels: new Uint8Array(texels.buffer),
    ...(glow && { glow }),
    translucent: first.finish === "glass",
  };
}
