// The one shape that every reader and generator returns. All of it is plain data and survives structured cloning.

import type { Vec3 } from "../math/vector.ts";

/** Linear light, each channel from 0 to 1. */
export type Rgb = [number, number, number];
/** Linear light and straight alpha, each from 0 to 1. */
export type Rgba = [number, number, number, number];

export type Model = MeshModel | VoxelModel;

interface ModelBase {
  format: "obj" | "gltf" | "glb" | "stl" | "vox" | "generated";
  /** Coordinates are right-handed and in the file's own units. */
  up: "y" | "z";
  /** Whole sentences about what was left out or guessed. */
  warnings: string[];
}

export interface MeshModel extends ModelBase {
  kind: "mesh";
  parts: MeshPart[];
  materials: Material[];
  images: EncodedImage[];
  /** Present when the file has animation clips. */
  rig?: Rig;
  /** What every position is measured from, where the model lies too far out for 32-bit floats, as on a map. */
  origin?: Vec3;
}

/** Triangles that share a material and an object. */
export interface MeshPart {
  /** The object's, group's or node's name first, then those of what holds it. May be empty. */
  names: string[];
  material: number;
  /** x, y, z in model space, in the rest pose: node transforms, skinning and default morph weights are applied. */
  positions: Float32Array;
  /** Three to a triangle, counter-clockwise from outside. Triangles may have no area. */
  indices: Uint32Array;
  /** u, v from the image's top left corner, with any texture transform applied. Present when there is a texture. */
  uvs?: Float32Array;
  /** For the maps that are not laid out by `uvs`. */
  mapUvs?: Partial<Record<MapName, Float32Array>>;
  /** x, y, z for each vertex, in the rest pose and of any length. Present where the file has them. */
  normals?: Float32Array;
  /** Linear r, g, b, a for each vertex, multiplied with the material's colour. */
  colors?: Float32Array;
}

export type Wrap = "repeat" | "clamp" | "mirror";

export interface TextureMap {
  image: number;
  wrapU: Wrap;
  wrapV: Wrap;
  pixelated: boolean;
}

export type MapName = "emissiveMap" | "opacityMap" | "metalRoughnessMap";

export interface Material {
  name: string;
  /** Multiplied with the texture. Absent when the file gives no colour, so that the caller's default applies. */
  color?: Rgba;
  texture?: TextureMap;
  /** Added after lighting. */
  emissive?: Rgb;
  /** Multiplied with its factor, and added after lighting. */
  emissiveMap?: TextureMap & { factor: Rgb };
  /** Multiplies alpha by `range`, from a texel of 0 to one of 1. A mask is its alpha, or with none its brightness. */
  opacityMap?: TextureMap & { channel: "red" | "mask"; range: [number, number] };
  /** From 0 to 1. Only highlights use these. */
  metalness?: number;
  roughness?: number;
  /** Multiplies roughness by its green and metalness by its blue. */
  metalRoughnessMap?: TextureMap;
  unlit: boolean;
  doubleSided: boolean;
  alphaMode: "opaque" | "mask" | "blend";
  alphaCutoff: number;
}

/** Still encoded; its size is read from the header and is within the limits. */
export interface EncodedImage {
  name: string;
  mimeType: string;
  width: number;
  height: number;
  bytes: Uint8Array;
}

export interface Rig {
  /** Parents come before their children. */
  nodes: RigNode[];
  skins: Skin[];
  /** One for each of the model's parts, in the same order. */
  bindings: PartBinding[];
  clips: Clip[];
}

export interface RigNode {
  name: string;
  /** -1 for a root. */
  parent: number;
  translation: Vec3;
  /** A quaternion: x, y, z, w. */
  rotation: [number, number, number, number];
  scale: Vec3;
  weights: number[];
}

export interface Skin {
  joints: number[];
  /** A column-major 4×4 matrix for each joint. */
  inverseBindMatrices: Float32Array;
}

export interface PartBinding {
  node: number;
  /** The part's vertices before morphing, skinning and node transforms. */
  positions: Float32Array;
  normals?: Float32Array;
  /** Offsets from `positions`, one array for each morph target. */
  targets: Float32Array[];
  /** `influences` joints and weights for each vertex. */
  skin?: { index: number; influences: number; joints: Uint16Array; weights: Float32Array };
}

export interface Clip {
  name: string;
  /** Seconds. */
  duration: number;
  channels: Channel[];
}

export interface Channel {
  node: number;
  path: "translation" | "rotation" | "scale" | "weights";
  interpolation: "step" | "linear" | "cubic";
  times: Float32Array;
  /** A cubic key is an in-tangent, a value and an out-tangent. */
  values: Float32Array;
}

export interface VoxelModel extends ModelBase {
  kind: "voxels";
  grid: VoxelGrid;
}

/** Sparse, and Z up. Read and write it through `voxels/grid.ts`. */
export interface VoxelGrid {
  /** Cubes of cells by packed position. A cell is 0 when empty, or else its place in the palette plus 1. */
  bricks: Map<number, Uint16Array>;
  palette: VoxelMaterial[];
}

export interface VoxelMaterial {
  /** sRGB, each from 0 to 255. */
  color: [number, number, number];
  finish: "matte" | "metal" | "glass" | "emissive";
  /** How metallic or how clear (0 to 1), or how bright (1 lights its neighbours about as the sun does). */
  strength: number;
  /** The URL of an image for each face. */
  texture?: string;
}

/** Coplanar voxel faces of any colours. Rectangles never overlap or cross. */
export interface VoxelRect {
  /** Counter-clockwise from outside, on cell edges: the picture's top left, bottom left, bottom right, top right. */
  corners: [Vec3, Vec3, Vec3, Vec3];
  normal: Vec3;
  /** Of the picture, in texels: one to a cell, or more where it carries textures or traced light. */
  width: number;
  height: number;
  /** sRGB and straight alpha, row by row from the top left. */
  texels: Uint8Array;
  /** For each texel, how much of its colour shows whatever the light (0 to 255). Absent when none does. */
  glow?: Uint8Array;
  /** Glass: its texels have alpha, and what lies behind it is meshed too. */
  translucent: boolean;
}
