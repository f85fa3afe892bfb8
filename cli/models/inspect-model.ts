import type { Model, SurfaceSettings } from "../../engine/mesh/index.ts";
import {
  countStrategies,
  type MeshMeasures,
  measureModel,
  planModel,
  printable,
  type Strategy,
  type VoxelMeasures,
} from "../../engine/mesh/index.ts";
import { decodeImage } from "./images.ts";

interface Size {
  width: number;
  height: number;
}

export interface Inspection extends Partial<MeshMeasures & VoxelMeasures> {
  format: Model["format"];
  up: Model["up"];
  /** The names that `include-objects` and `exclude-objects` can use. */
  objects?: string[];
  materials?: string[];
  textures?: (Size & { name: string })[];
  clips?: { name: string; duration: number }[];
  /** After merging and simplifying. */
  polygons: number;
  strategies: Record<Strategy, number>;
  atlas: Size | null;
  warnings: string[];
}

const MAX_LISTED = 8;

export async function inspectModel(model: Model, settings: SurfaceSettings): Promise<Inspection> {
  const plan = await planModel(model, { ...settings, decodeImage });
  return {
    format: model.format,
    up: model.up,
    ...measureModel(model),
    ...(model.kind === "mesh" && {
      objects: [...new Set(model.parts.flatMap(({ names }) => names))],
      materials: model.materials.map(({ name }) => name).filter(Boolean),
      textures: model.images.map(({ name, width, height }) => ({ name, width, height })),
      clips: model.rig?.clips.map(({ name, duration }) => ({ name, duration })) ?? [],
    }),
    polygons: plan.polygons.length,
    strategies: countStrategies(plan),
    atlas: plan.atlas && { width: plan.atlas.width, height: plan.atlas.height },
    warnings: plan.warnings,
  };
}

export function describeInspection(found: Inspection): string {
  const count = (value?: number) => value?.toLocaleString("en-US");
  const measure = (value: number) => Number(value.toPrecision(4));
  const size = ({ width, height }: Size) => `${width}×${height}`;
  const list = (items: string[] = []) =>
    items.slice(0, MAX_LISTED).join(", ") + (items.length > MAX_LISTED ? ` and ${items.length - MAX_LISTED} more` : "");
  const { bounds, surfaceArea, strategies } = found;
  const used = Object.entries(strategies).flatMap(([name, leaves]) => (leaves ? [`${count(leaves)} ${name}`] : []));
  const rows = [
    ["Format", `${found.format}, ${found.up.toUpperCase()} up`],
    ["Triangles", count(found.triangles)],
    ["Voxels", count(found.voxels)],
    ["Exposed faces", count(found.exposedFaces)],
    ["Bounds", bounds && [bounds.min, bounds.max].map((corner) => `(${corner.map(measure).join(", ")})`).join(" to ")],
    ["Surface area", surfaceArea && measure(surfaceArea)],
    ["Objects", list(found.objects)],
    ["Materials", list(found.materials)],
    ["Textures", list(found.textures?.map((texture) => `${texture.name} (${size(texture)})`))],
    ["Clips", list(found.clips?.map(({ name, duration }, i) => `${name || i} (${measure(duration)} s)`))],
    ["Polygons", count(found.polygons)],
    ["Strategies", used.join(", ")],
    ["Atlas", found.atlas ? size(found.atlas) : "none"],
    ...found.warnings.map((warning) => ["Warning", warning]),
  ];
  return rows.flatMap(([label, value]) => (value ? [printable(`${String(label).padEnd(15)}${value}`)] : [])).join("\n");
}
