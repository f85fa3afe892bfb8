import { quote } from "../reading.ts";
import type { GltfFile } from "./gltf-file.ts";

const READ = new Set([
  "EXT_mesh_gpu_instancing",
  "EXT_meshopt_compression",
  "EXT_texture_avif",
  "EXT_texture_webp",
  "KHR_draco_mesh_compression",
  "KHR_materials_emissive_strength",
  "KHR_materials_pbrSpecularGlossiness",
  "KHR_materials_transmission",
  "KHR_materials_unlit",
  "KHR_mesh_quantization",
  "KHR_meshopt_compression",
  "KHR_node_visibility",
  "KHR_texture_transform",
]);
/** These refine a look, or add behaviour or metadata, so the surface is right without them even where they are required. */
const DISPENSABLE =
  /^((EXT|KHR)_(materials|texture|lights|node|xmp)(_\w+)?|KHR_animation_pointer|KHR_interactivity|EXT_mesh_manifold)$/;

/** Refuses a file that cannot be drawn without an extension that is not read, and names every other such extension. */
export function checkExtensions({ json, reading }: GltfFile): void {
  const required = json.extensionsRequired ?? [];
  const needed = required.find((name) => !READ.has(name) && !DISPENSABLE.test(name));
  if (needed) reading.fail(`requires the glTF extension ${quote(needed)}, which is not supported.`, "unsupported");
  // Asking for the decoders now spares a reader that has none from fetching side files in vain.
  if (required.some((name) => name.endsWith("_compression"))) void reading.decoders;
  for (const name of [...(json.extensionsUsed ?? []), ...required])
    if (!READ.has(name)) reading.warn(`The glTF extension ${quote(name)} is not read.`);
}
