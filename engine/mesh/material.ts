import type { MapName, Material } from "./model.ts";

export function createMaterial(fields: Partial<Material> = {}): Material {
  return { name: "", unlit: false, doubleSided: false, alphaMode: "opaque", alphaCutoff: 0.5, ...fields };
}

export const MAP_NAMES: MapName[] = ["emissiveMap", "opacityMap", "metalRoughnessMap"];
