import { readImageHeader } from "../../../mesh/formats/image-header.ts";
import { decodeText } from "../../../mesh/formats/text.ts";
import { checkLimit, LIMITS } from "../../../mesh/limits.ts";
import type { VoxelGrid } from "../../../mesh/model.ts";
import { causeOf, ModelError } from "../../../mesh/model-error.ts";
import { deserializeVoxels } from "../../../mesh/voxels/stored-voxels.ts";
import { shrinkTexture, type VoxelTexture } from "../../../mesh/voxels/voxel-texture.ts";
import { fetchFile, nameOf } from "../../scene/fetch-file.ts";
import type { LoadWork } from "../../scene/loading.ts";
import type { Mesh } from "../../scene/mesh.ts";
import { decodeImage } from "../../worker/image-codec.ts";
import { gridOf } from "./voxel-store.ts";

/** From a MagicaVoxel file, a JSON array of voxels, or what `serialize` gave. */
export async function fetchGrid(
  mesh: Mesh,
  src: string,
  ...[signal, progress]: Parameters<LoadWork>
): Promise<VoxelGrid> {
  const { service } = mesh.scene.env;
  const name = nameOf(src);
  void service.open();
  const { bytes } = await fetchFile(src, mesh.element.baseURI, signal, progress);
  const [opening] = decodeText(bytes.subarray(0, 256)).trimStart();
  if (opening === "{") return deserializeVoxels(decodeText(bytes), name);
  if (opening !== "[") return service.run("readVoxels", { bytes, name }, { signal });
  try {
    return gridOf(JSON.parse(decodeText(bytes)));
  } catch (error) {
    throw new ModelError("malformed", name, `is not an array of voxels: ${causeOf(error)}.`);
  }
}

/** The pictures that a palette names, each fetched once. One that fails is reported, and its voxels keep their colour. */
export class VoxelTextures {
  readonly decoded = new Map<string, VoxelTexture>();
  #failed = new Set<string>();

  constructor(private readonly mesh: Mesh) {}

  lacks(url: string | undefined): url is string {
    return url !== undefined && !this.decoded.has(url) && !this.#failed.has(url);
  }

  async load({ palette }: VoxelGrid, signal: AbortSignal): Promise<void> {
    const urls = new Set(palette.map(({ texture }) => texture).filter((url) => this.lacks(url)));
    checkLimit("voxels", urls.size + this.decoded.size, LIMITS.sideFiles, "textures");
    await Promise.all([...urls].map((url) => this.#loadOne(url, signal)));
  }

  async #loadOne(url: string, signal: AbortSignal): Promise<void> {
    const name = nameOf(url);
    try {
      const { bytes } = await fetchFile(url, this.mesh.element.baseURI, signal);
      const header = readImageHeader(bytes);
      if (!header) throw new Error("it is not a PNG, JPEG, WebP, AVIF, GIF or BMP image");
      checkLimit(name, header.width * header.height, LIMITS.texturePixels, "pixels");
      this.decoded.set(url, shrinkTexture(await decodeImage({ name, bytes, ...header })));
    } catch (error) {
      signal.throwIfAborted();
      this.#failed.add(url);
      const cause = `The texture is left out: ${causeOf(error)}.`;
      this.mesh.scene.env.problems.report({
        code: "model-warning",
        place: name,
        cause,
        advice: "Its voxels show their colour.",
      });
    }
  }
}
