import { vertexAt } from "../../math/vector.ts";
import { type Checkpoint, createCheckpoint } from "../checkpoint.ts";
import { countTriangles } from "../measure-model.ts";
import type { EncodedImage, MeshModel } from "../model.ts";
import { causeOf } from "../model-error.ts";
import {
  BUDGETS,
  budgetOf,
  DEFAULT_COLOR,
  DEFAULT_TEXTURE_SIZE,
  overBudgetWarning,
  type PlanOptions,
} from "../plan-options.ts";
import { decodeTga, TGA_TYPE } from "../tga.ts";
import { toByte } from "./color.ts";
import { linkEdges } from "./link-edges.ts";
import { makePolygons } from "./make-polygons.ts";
import { mergeFaces } from "./merge-faces.ts";
import { normalizeMesh, type Soup } from "./normalize.ts";
import { paintPolygons } from "./paint-polygons.ts";
import { Painter } from "./painter.ts";
import { type Finish, type Plan, type Surface, timed } from "./plan.ts";
import { simplify } from "./simplify.ts";
import { Texture } from "./texture.ts";

/** Errors and distances are shares of the model's longest side. */
const TOLERANCES = {
  lossy: { error: 0.001, angle: 0.28, distance: 0.006, spread: 6 },
  lossless: { error: 0, angle: 0.002, distance: 2e-5, spread: 1 },
};
/** A model this small is cheap already, and was most likely made facet by facet on purpose. */
const FEW_TRIANGLES = 100;
/** Merging is not tried on more triangles than this to a polygon of the budget. */
const MAX_TRIANGLES_PER_POLYGON = 4;
const MAX_ROUNDS = 6;
/** About 3 MiB of atlas at the default texture size. */
const TEXELS_PER_SIZE_SQUARED = 4;

/** Adds to `warnings` for each that fails. */
export async function decodeTextures(model: MeshModel, { decodeImage }: PlanOptions, warnings: string[]) {
  const decode = async (image: EncodedImage) =>
    image.mimeType === TGA_TYPE ? decodeTga(image.bytes) : decodeImage?.(image);
  const decoded = await Promise.allSettled(model.images.map(decode));
  return decoded.map((result, index): Texture | undefined => {
    if (result.status === "fulfilled") return result.value && new Texture(result.value);
    const { name } = model.images[index];
    warnings.push(`The texture ${name} is left out, because it cannot be decoded: ${causeOf(result.reason)}.`);
    return undefined;
  });
}

export function finishesOf({ materials }: MeshModel): Finish[] {
  return materials.map(({ name, emissive = [0, 0, 0], unlit, doubleSided }) => ({
    name,
    emissive,
    unlit,
    doubleSided,
    pixelated: false,
  }));
}

function mergeKeys(painter: Painter, model: MeshModel, animated = false): (triangle: number) => string {
  const bends = model.rig?.bindings.map(({ skin, targets }) => animated && (skin !== undefined || targets.length > 0));
  return (triangle) => {
    const part = painter.partOf(triangle);
    if (bends?.[part]) return `alone ${triangle}`;
    return `${animated ? part : painter.materialOf(triangle)} ${painter.solidColor(triangle)?.map(toByte)}`;
  };
}

function originsOf({ partOf, partStarts }: Soup, used: number[]): Uint32Array {
  return Uint32Array.from(used.flatMap((vertex) => [partOf[vertex], vertex - partStarts[partOf[vertex]]]));
}

export async function meshSurface(model: MeshModel, options: PlanOptions): Promise<Surface> {
  const checkpoint: Checkpoint = createCheckpoint(options);
  const times: Plan["times"] = {};
  const warnings = [...model.warnings];
  const animated = options.animated && model.rig !== undefined;
  // The browser decodes on other threads meanwhile.
  const decoding = decodeTextures(model, options, warnings);
  const whole = await timed(times, "normalise", () => normalizeMesh(model, { ...options, animated }, checkpoint));
  const budget = budgetOf(options, BUDGETS.lossy);
  const isExact = options.resolution === "lossless" || whole.sources.length <= FEW_TRIANGLES;
  const { error, angle, distance, spread } = TOLERANCES[isExact ? "lossless" : "lossy"];

  async function reduceTo(triangles: number) {
    // A joint that is straight at rest would lose the vertices that let it bend.
    const goal = { triangles, freeError: animated ? 0 : error, longestStep: options.sharesThread ? 12_000 : 400_000 };
    const isNeeded = goal.freeError > 0 || whole.sources.length > triangles;
    const soup = isNeeded ? await timed(times, "simplify", () => simplify(whole, goal, checkpoint)) : whole;
    const textures = await timed(times, "paint", () => decoding);
    const painter = new Painter(soup, model, textures, options.defaultColor ?? DEFAULT_COLOR);
    const rules = { angle, distance: distance * soup.extent, keyOf: mergeKeys(painter, model, animated) };
    return { soup, painter, faces: await timed(times, "merge", () => mergeFaces(soup, rules, checkpoint)) };
  }

  let reduced = await reduceTo(budget * MAX_TRIANGLES_PER_POLYGON);
  for (let round = 1; reduced.faces.regions.length > budget; round++) {
    const estimate = (reduced.soup.sources.length * budget * 0.95) / reduced.faces.regions.length;
    reduced = await reduceTo(round < MAX_ROUNDS ? estimate : budget);
    if (round === MAX_ROUNDS) break;
  }
  const { soup, painter, faces } = reduced;
  if (soup !== whole) warnings.push(...overBudgetWarning(options));

  const outlined = await timed(times, "merge", () => makePolygons(soup, faces, painter, checkpoint));
  const size = options.textureSize ?? DEFAULT_TEXTURE_SIZE;
  const rules = {
    density: size / soup.extent,
    texels: Math.min(2048 ** 2, size ** 2 * TEXELS_PER_SIZE_SQUARED),
    spread,
  };
  const pictures = await timed(times, "paint", () =>
    paintPolygons(outlined, faces.regions, painter, rules, checkpoint),
  );
  // Through a hole in its paint, a closed surface shows its inside.
  const hasHoles = outlined.polygons.some(({ opaque }) => !opaque);
  if (hasHoles) for (const polygon of outlined.polygons) polygon.enclosed = false;

  const vertices = Float32Array.from(outlined.used.flatMap((vertex) => vertexAt(soup.positions, vertex)));
  // Shapes are laid edge to edge, and simplifying pulls edges that met slightly apart.
  const isAlone = model.format !== "generated" && soup === whole;
  if (!animated)
    await timed(times, "merge", () => linkEdges(outlined.polygons, vertices, soup.extent, isAlone, checkpoint));

  return {
    vertices,
    origins: animated ? originsOf(soup, outlined.used) : undefined,
    polygons: outlined.polygons,
    pictures,
    finishes: finishesOf(model),
    bounds: soup.bounds,
    up: model.up,
    triangles: countTriangles(model),
    times,
    warnings,
  };
}
