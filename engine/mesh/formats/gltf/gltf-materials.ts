import type { GLTF } from "@gltf-transform/core";
import { scale } from "../../../math/vector.ts";
import { createMaterial } from "../../material.ts";
import type { MapName, Material, Rgb, Rgba, Wrap } from "../../model.ts";
import type { ImageList } from "../image-list.ts";
import { uriPaths } from "../side-files.ts";
import type { BufferViews } from "./buffer-views.ts";
import { extensionOf, type GltfFile, nameOf } from "./gltf-file.ts";

/** Which UVs a texture uses, and the 2×3 matrix (column-major) that they go through. */
export interface UvMapping {
  set: number;
  matrix: number[];
}

export type UvMappings = Partial<Record<MapName | "texture", UvMapping>>;

export interface GltfMaterial {
  material: Material;
  mappings: UvMappings;
}

interface TextureTransform {
  offset?: number[];
  rotation?: number;
  scale?: number[];
  texCoord?: number;
}

interface Transmission {
  transmissionFactor?: number;
  transmissionTexture?: GLTF.ITextureInfo;
}

const NEAREST = 9728;
/** With no reflections to show it, glass needs some body to be seen at all. */
const MAX_CLEARNESS = 0.7;

const wrapOf = (mode?: number): Wrap => (mode === 33_071 ? "clamp" : mode === 33_648 ? "mirror" : "repeat");
const clamp01 = (value: number) => Math.min(1, Math.max(0, Number(value) || 0));

function mappingOf(info: GLTF.ITextureInfo, file: GltfFile): UvMapping {
  const transform = extensionOf<TextureTransform>(info, "KHR_texture_transform") ?? {};
  const [x, y] = file.numbers(transform.scale, [1, 1], "a texture's scale");
  const [angle] = file.numbers([transform.rotation ?? 0], [0], "a texture's rotation");
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const offset = file.numbers(transform.offset, [0, 0], "a texture's offset");
  return { set: transform.texCoord ?? info.texCoord ?? 0, matrix: [cos * x, -sin * x, sin * y, cos * y, ...offset] };
}

async function readTexture(index: number, file: GltfFile, views: BufferViews, images: ImageList) {
  const texture = file.get("textures", index);
  const sources = ["EXT_texture_webp", "EXT_texture_avif", "KHR_texture_basisu"].map((name) =>
    extensionOf<GLTF.ITexture>(texture, name),
  );
  const source = texture.source ?? sources.find(Boolean)?.source;
  if (source === undefined) return images.leaveOut(`textures[${index}]`, "it has no image");
  const { uri, bufferView = -1, ...rest } = file.get("images", source);
  const name = uri && !uri.startsWith("data:") ? uri : nameOf(rest) || `images[${source}]`;
  const image = uri ? await images.fetch(name, uriPaths(uri)) : images.add(name, await views.get(bufferView));
  if (image === undefined) return undefined;
  const sampler = texture.sampler === undefined ? {} : file.get("samplers", texture.sampler);
  return {
    image,
    wrapU: wrapOf(sampler.wrapS),
    wrapV: wrapOf(sampler.wrapT),
    pixelated: sampler.magFilter === NEAREST,
  };
}

export async function readMaterial(
  index: number | undefined,
  file: GltfFile,
  views: BufferViews,
  images: ImageList,
): Promise<GltfMaterial> {
  if (index === undefined) return { material: createMaterial(), mappings: {} };
  const source = file.get("materials", index);
  const pbr = source.pbrMetallicRoughness;
  const gloss = extensionOf<{
    diffuseFactor?: number[];
    diffuseTexture?: GLTF.ITextureInfo;
    glossinessFactor?: number;
  }>(source, "KHR_materials_pbrSpecularGlossiness");
  const factor = gloss?.diffuseFactor ?? pbr?.baseColorFactor;
  let color = file.numbers(factor, [1, 1, 1, 1], `the colour of materials[${index}]`).map(clamp01) as Rgba;
  const emissive = file
    .numbers(source.emissiveFactor, [0, 0, 0], `the glow of materials[${index}]`)
    .map(clamp01) as Rgb;
  let info = gloss?.diffuseTexture ?? pbr?.baseColorTexture;
  const material = createMaterial({
    name: nameOf(source),
    unlit: extensionOf(source, "KHR_materials_unlit") !== undefined,
    doubleSided: source.doubleSided === true,
    alphaMode: source.alphaMode === "BLEND" ? "blend" : source.alphaMode === "MASK" ? "mask" : "opaque",
    alphaCutoff: clamp01(source.alphaCutoff ?? 0.5),
  });

  const mappings: UvMappings = {};
  const readMap = async (name: keyof UvMappings, map: GLTF.ITextureInfo | undefined) => {
    const texture = map && (await readTexture(map.index, file, views, images));
    if (map && texture) mappings[name] = mappingOf(map, file);
    return texture;
  };
  const strength = extensionOf<{ emissiveStrength?: number }>(source, "KHR_materials_emissive_strength");
  const glow = scale(emissive, Math.max(0, Number(strength?.emissiveStrength ?? 1) || 0));
  if (!source.emissiveTexture) {
    if (glow.some(Boolean)) material.emissive = glow.map(clamp01) as Rgb;
  } else if (!color.slice(0, 3).some(Boolean)) {
    // Black with a glowing texture is how scans were made unlit before there was an extension for it.
    [info, color, material.unlit] = [source.emissiveTexture, [...emissive, color[3]], true];
  } else if (glow.some(Boolean) && !material.unlit) {
    const map = await readMap("emissiveMap", source.emissiveTexture);
    if (map) material.emissiveMap = { ...map, factor: glow };
  }
  if (material.alphaMode === "opaque") color[3] = 1;
  const glass = extensionOf<Transmission>(source, "KHR_materials_transmission");
  if (glass?.transmissionFactor) {
    const least = 1 - MAX_CLEARNESS * clamp01(glass.transmissionFactor);
    const map = await readMap("opacityMap", glass.transmissionTexture);
    if (map) material.opacityMap = { ...map, channel: "red", range: [1, least] };
    else color[3] *= least;
    material.alphaMode = "blend";
  }
  material.color = color;
  material.metalness = gloss ? 0 : clamp01(pbr?.metallicFactor ?? 1);
  material.roughness = clamp01(gloss ? 1 - (gloss.glossinessFactor ?? 1) : (pbr?.roughnessFactor ?? 1));
  const [texture, metalRoughnessMap] = await Promise.all([
    readMap("texture", info),
    readMap("metalRoughnessMap", file.reading.options.highlights ? pbr?.metallicRoughnessTexture : undefined),
  ]);
  return {
    material: { ...material, ...(texture && { texture }), ...(metalRoughnessMap && { metalRoughnessMap }) },
    mappings,
  };
}
