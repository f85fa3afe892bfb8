import { IDENTITY, type Matrix } from "../../math/matrix.ts";
import type { Size } from "../../math/plane.ts";
import type { Body, Drawable, Style } from "../../mesh/projection/body.ts";
import { createPaint, lightProperties } from "../../mesh/projection/shading.ts";
import { castShadows, type Solid } from "../../mesh/projection/shadows.ts";
import type { Mesh } from "./mesh.ts";
import type { Sheet } from "./piece.ts";
import type { Scene } from "./scene.ts";

/** One group of leaves, as every eye is to draw it. */
export interface Layer {
  /** The same from draw to draw. */
  key: object;
  /** Absent for shadows. */
  source?: { mesh: Mesh; piece: string; sheet: Sheet };
  body: Body;
  atlasUrl?: string;
  /** Custom properties for its leaves. */
  properties?: Style;
}

export interface Detail {
  /** The share of its polygons that each mesh may keep. */
  share: number;
  isMoving: boolean;
  /** Clips are left to Web Animations. */
  atRest: boolean;
}

/** Coarser plans are made for these budgets only, so that each is made once. */
export const BUDGET_STEPS = [3600, 2400, 1600, 1000, 650, 420, 280, 180, 120];
/** Limbs are thin, and the first thing to go. */
const LEAST_ANIMATED = 280;

function budgetFor(polygons: number, share: number, isAnimated: boolean): number | undefined {
  const wanted = Math.max(polygons * share * 1.1, isAnimated ? LEAST_ANIMATED : 0);
  const budget = BUDGET_STEPS.find((step) => step <= wanted) ?? BUDGET_STEPS[BUDGET_STEPS.length - 1];
  return share < 1 && budget < polygons * 0.9 ? budget : undefined;
}

/** Turns a scene as it is now into layers. It remembers colours and shadows for as long as they hold. */
export class Layers {
  #scene: Scene;
  #paints = new WeakMap<Sheet, { key: string; paint: Body["paint"] }>();
  #shadows: { key: unknown[]; plan: Drawable } | undefined;

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  build(size: Size, detail: Detail): Layer[] {
    const scene = this.#scene;
    const { light, dynamic } = scene.settings;
    const place = scene.placer(size);
    const layers: Layer[] = [];
    const [casters, receivers]: Solid[][] = [[], []];
    for (const mesh of scene.meshes.filter(({ isHidden, pieces }) => !isHidden && pieces.size > 0)) {
      const { planRequest, toWorld, attributes } = mesh;
      const matrix = place(mesh);
      for (const [name, piece] of mesh.pieces) {
        const sheet = piece.sheetFor(
          planRequest,
          budgetFor(piece.full?.plan.polygons.length ?? 0, detail.share, mesh.player.hasClip),
          detail.isMoving,
        );
        if (!sheet) continue;
        const { plan } = sheet;
        const vertices = detail.atRest && mesh.player.isPlaying ? undefined : mesh.player.pose(plan.origins);
        const paint = this.#paintOf(sheet, toWorld, vertices);
        layers.push({
          key: piece,
          source: { mesh, piece: name, sheet },
          body: { plan, matrix, vertices, paint, onTop: mesh.role === "handle" },
          atlasUrl: sheet.atlas?.url,
          properties: dynamic ? lightProperties(light) : undefined,
        });
        const solid = { plan, vertices, matrix: toWorld };
        if (attributes.flag("cast-shadow")) casters.push(solid);
        if (attributes.flag("receive-shadow")) receivers.push(solid);
      }
    }
    if (casters.length === 0 || scene.isBox) return layers;
    const plan = this.#shadowsOf(casters, receivers);
    const paint = createPaint(plan, { light, dynamic: false, toWorld: IDENTITY });
    return [...layers, { key: this, body: { plan, paint, matrix: scene.worldToBox(size) } }];
  }

  #paintOf(sheet: Sheet, toWorld: Matrix, vertices?: Float32Array): Body["paint"] {
    const { light, dynamic } = this.#scene.settings;
    if (vertices) return createPaint(sheet.plan, { light, dynamic, toWorld }, vertices);
    const key = JSON.stringify([dynamic || light, toWorld.slice(0, 11)]);
    const known = this.#paints.get(sheet);
    if (known?.key === key) return known.paint;
    const paint = createPaint(sheet.plan, { light, dynamic, toWorld });
    this.#paints.set(sheet, { key, paint });
    return paint;
  }

  #shadowsOf(casters: Solid[], receivers: Solid[]): Drawable {
    const { light, shadow } = this.#scene.settings;
    const settings = { ...shadow, direction: light.direction };
    const key = [
      JSON.stringify(settings),
      casters.length,
      ...[...casters, ...receivers].flatMap(({ plan, vertices, matrix }) => [plan, vertices, matrix.join()]),
    ];
    const known = this.#shadows;
    if (known?.key.length === key.length && known.key.every((value, i) => value === key[i])) return known.plan;
    this.#shadows = { key, plan: castShadows(casters, receivers, settings) };
    return this.#shadows.plan;
  }
}
