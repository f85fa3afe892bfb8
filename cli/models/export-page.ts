import type { Vec3 } from "../../engine/math/index.ts";
import {
  centerOf,
  IDENTITY,
  invert,
  length,
  type Matrix,
  multiply,
  normalize,
  perspective,
  rotation,
  scale,
  scaling,
  subtract,
  transformDirection,
  translation,
  vertexAt,
} from "../../engine/math/index.ts";
import type { Model, Plan, SurfaceSettings, VoxelModel } from "../../engine/mesh/index.ts";
import {
  atlasStyle,
  brightLight,
  createPaint,
  liveLeaves,
  magnificationOf,
  meshVoxels,
  planModel,
  printable,
  projectedLeaves,
  type RectsModel,
  traceLight,
  upright,
} from "../../engine/mesh/index.ts";
import { decodeImage, encodePng } from "./images.ts";
import { PAGE_BOX, PAGE_PERSPECTIVE, pageMarkup } from "./page-markup.ts";

export interface ExportOptions extends SurfaceSettings {
  title: string;
  /** Degrees. */
  yaw: number;
  pitch: number;
  spin: boolean;
  /** Asks for traced light. */
  timeOfDay?: number;
}

interface ExportedPage {
  html: string;
  leaves: number;
  warnings: string[];
}

/** From the viewer's upper left. */
const TO_LIGHT: Vec3 = normalize([-0.45, 0.7, 0.55]);
const MIDDLE = PAGE_BOX / 2;
/** A page cannot test for features without script, so it uses only what every browser has. */
const UNAVAILABLE = { triangle: "not every browser has corner-shape" };

async function traced({ grid }: VoxelModel, toLight: Vec3, { timeOfDay, title }: ExportOptions): Promise<RectsModel> {
  const azimuth = (Math.atan2(toLight[1], toLight[0]) * 180) / Math.PI;
  let rects = await meshVoxels(grid, { name: title });
  for await (const pass of traceLight(grid, rects, { timeOfDay, azimuth, name: title })) rects = pass.rects;
  return { kind: "rects", rects };
}

/** Fits the sphere around the model to the page's box, so that it stays inside however it turns. */
function fitSphere({ vertices, bounds }: Plan, turn: Matrix): Matrix {
  const center = centerOf(bounds);
  let radius = 0;
  for (let i = 0; i < vertices.length / 3; i++)
    radius = Math.max(radius, length(subtract(vertexAt(vertices, i), center)));
  const factor = (0.96 * MIDDLE) / (radius || 1);
  return multiply(
    translation(MIDDLE, MIDDLE, 0),
    scaling(factor, -factor, factor),
    turn,
    translation(...scale(center, -1)),
  );
}

export async function exportPage(model: Model, options: ExportOptions): Promise<ExportedPage> {
  const { title, yaw, pitch, spin, timeOfDay } = options;
  const turned = multiply(rotation(1, yaw), upright(model));
  const light = brightLight(transformDirection(invert(turned), TO_LIGHT));
  const source =
    model.kind === "voxels" && timeOfDay !== undefined ? await traced(model, light.direction, options) : model;
  const plan = await planModel(source, { ...options, light, decodeImage, unavailable: UNAVAILABLE });
  const body = {
    plan,
    matrix: fitSphere(plan, spin ? turned : multiply(rotation(0, pitch), turned)),
    paint: createPaint(plan, { light, dynamic: false, toWorld: IDENTITY }),
  };
  const camera = perspective(PAGE_PERSPECTIVE, MIDDLE, MIDDLE);
  const view = { left: 0, top: 0, right: PAGE_BOX, bottom: PAGE_BOX };
  const leaves = spin ? liveLeaves(body) : projectedLeaves([body], { camera, view })[0];
  const url = plan.atlas ? `data:image/png;base64,${Buffer.from(encodePng(plan.atlas)).toString("base64")}` : "";
  const atlas = atlasStyle(plan, url, spin ? magnificationOf(body) : 1);
  const html = pageMarkup({ title, plan, leaves, atlas, spin: spin ? { pitch } : undefined });
  return { html, leaves: leaves.length, warnings: [...new Set([...model.warnings, ...plan.warnings])].map(printable) };
}
