import { ModelError } from "./model-error.ts";

const MIB = 1024 * 1024;

/** Each is checked before the memory for it is taken. */
export const LIMITS = {
  /** A model and its side files together. */
  fileBytes: 256 * MIB,
  /** What a glTF file's accessors, compressed data and morph targets unpack to. */
  unpackedBytes: 768 * MIB,
  sideFiles: 1_000,
  /** After instancing. */
  triangles: 2_000_000,
  vertices: 6_000_000,
  /** Of one OBJ face. */
  faceCorners: 20_000,
  /** Nodes, instances or parts of one model. */
  objects: 200_000,
  /** After instancing. */
  voxels: 20_000_000,
  /** Voxel coordinates run from minus this, up to but not including it. */
  voxelReach: 8192,
  /** Cubes of 16 cells a side that hold at least one voxel. */
  voxelBricks: 32_768,
  /** Different colours, finishes and textures in one grid. */
  voxelMaterials: 65_535,
  voxelFaces: 4_000_000,
  voxelRects: 500_000,
  /** For traced light: the cells of the box around the voxels, and their visible faces. */
  tracedCells: 512 ** 3,
  tracedFaces: 1_000_000,
  textureSide: 16_384,
  texturePixels: 8192 * 8192,
  /** All of a model's textures together. */
  modelPixels: 4 * 8192 * 8192,
} as const;

export function overLimit(count: number, limit: number, things: string): string {
  return `has ${count.toLocaleString("en-US")} ${things}, and the limit is ${limit.toLocaleString("en-US")}.`;
}

export function checkLimit(file: string, count: number, limit: number, things: string): void {
  if (count > limit) throw new ModelError("too-large", file, overLimit(count, limit, things));
}

/** A response's body, given up on as soon as it is known to be over the limit. */
export async function readLimited(
  response: Response,
  name: string,
  onProgress?: (loaded: number, total: number | undefined) => void,
): Promise<Uint8Array> {
  const total = Number(response.headers.get("content-length")) || undefined;
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let loaded = 0;
  try {
    checkLimit(name, total ?? 0, LIMITS.fileBytes, "bytes");
    for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
      loaded += next.value.length;
      checkLimit(name, loaded, LIMITS.fileBytes, "bytes or more");
      chunks.push(next.value);
      onProgress?.(loaded, total);
    }
  } finally {
    reader?.cancel().catch(() => {});
  }
  const bytes = new Uint8Array(loaded);
  chunks.reduce((offset, chunk) => {
    bytes.set(chunk, offset);
    return offset + chunk.length;
  }, 0);
  return bytes;
}
