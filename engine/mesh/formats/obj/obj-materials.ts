import { createMaterial } from "../../material.ts";
import type { Material, Rgb, TextureMap } from "../../model.ts";
import { srgbToLinear } from "../../srgb.ts";
import type { ImageList } from "../image-list.ts";
import { quote, type Reading } from "../reading.ts";
import { candidatePaths } from "../side-files.ts";
import { decodeText } from "../text.ts";
import { type MtlMap, type MtlMaterial, parseMtl } from "./parse-mtl.ts";

const opacityOf = (mtl: MtlMaterial) => mtl.opacity ?? 1 - (mtl.transparency ?? 0);

/** The materials of all the libraries. `complete` says that none of them was missing. */
export async function loadLibraries(names: string[], reading: Reading) {
  const materials = new Map<string, MtlMaterial>();
  const wanted = reading.options.mtl ? [reading.options.mtl] : [...new Set(names)];
  const files = await Promise.all(wanted.map((name) => reading.fetch(...candidatePaths(name))));
  for (const [place, file] of files.entries()) {
    if ("cause" in file) reading.warn(`The material library ${quote(wanted[place])} is left out: ${file.cause}.`);
    else for (const [name, mtl] of parseMtl(decodeText(file.bytes), file.path)) materials.set(name, mtl);
    await reading.checkpoint();
  }
  if (materials.size > 0 && [...materials.values()].every((mtl) => opacityOf(mtl) === 0)) {
    reading.warn("Every material is fully transparent, which is an exporter's mistake, so all are drawn opaque.");
    for (const mtl of materials.values()) mtl.opacity = 1;
  }
  return { materials, complete: files.length > 0 && files.every((file) => "bytes" in file) };
}

/** Some exporters name each material after its colour, which serves when there is no library. */
export function materialFromName(name: string): Material {
  const hex = /^#?([0-9a-f]{6})$/i.exec(name)?.[1].match(/../g);
  const rgb = hex?.map((pair) => srgbToLinear(Number.parseInt(pair, 16) / 255)) as Rgb | undefined;
  return createMaterial({ name, ...(rgb && { color: [...rgb, 1] }) });
}

export async function convertMaterial(name: string, mtl: MtlMaterial, images: ImageList): Promise<Material> {
  const material = createMaterial({ name });
  const readMap = async (map: MtlMap | undefined): Promise<TextureMap | undefined> => {
    const image = map && (await images.fetch(map.file, candidatePaths(map.file, mtl.library)));
    const wrap = map?.clamp ? "clamp" : "repeat";
    return image === undefined ? undefined : { image, wrapU: wrap, wrapV: wrap, pixelated: false };
  };
  // Exporters name the colour texture again to say that its own alpha counts.
  const mask = mtl.alphaMap?.file === mtl.map?.file ? undefined : mtl.alphaMap;
  const [texture, opacityMap, emissiveMap] = await Promise.all([mtl.map, mask, mtl.emissiveMap].map(readMap));
  let { diffuse } = mtl;
  if (texture) {
    material.texture = texture;
    // Maya writes a black colour for every textured material.
    if (!diffuse?.some(Boolean)) diffuse = [1, 1, 1];
  }
  if (opacityMap) material.opacityMap = { ...opacityMap, channel: "mask", range: [0, 1] };
  const roughness = mtl.roughness ?? (mtl.shininess ? (2 / (mtl.shininess + 2)) ** 0.25 : undefined);
  if (roughness !== undefined) Object.assign(material, { roughness, metalness: mtl.metalness ?? 0 });
  const opacity = opacityOf(mtl);
  if (diffuse || opacity < 1) material.color = [...(diffuse ?? [1, 1, 1]), opacity];
  if (opacity < 1 || opacityMap || (mtl.alphaMap && texture)) material.alphaMode = "blend";
  const glow = mtl.emissive?.some(Boolean) ? mtl.emissive : undefined;
  if (emissiveMap) material.emissiveMap = { ...emissiveMap, factor: glow ?? [1, 1, 1] };
  else if (glow) material.emissive = glow;
  return material;
}
