import { IDENTITY, type Matrix } from "../../math/matrix.ts";
import type { Size } from "../../math/plane.ts";
import type { Body, Drawable, Style } from "../../mesh/projection/body.ts";
import { createPaint, lightProperties } from "../../mesh/projection/shading.ts";
import { castShadows, type Solid } from "../../mesh/projection/shadows.ts";
import type { PatchLeaf } from "../../mesh/projection/slide-leaves.ts";
import type { LoadedPlan } from "./environment.ts";
import type { Mesh } from "./mesh.ts";
import type { Scene } from "./scene.ts";

/** One group of leaves, as every eye is to draw it. */
export interface SceneBody extends Body {
  /** The same from draw to draw. */
  key: object;
  /** Absent for shadows. */
  source?: { mesh: Mesh; submesh: string; plan: LoadedPlan };
  atlasUrl?: string;
  /** Custom properties for its leaves. */
  properties?: Style;
  /** For each eye, where a view plan has made them already. */
  leaves?: PatchLeaf[][];
}

export interface Detail {
  /** The share of its polygons that each mesh may keep. */
  share: number;
  isMoving: boolean;
  /** Clips are left to Web Animations. */
  atRest: boolean;
  /** Only handles and shadows, to go over a view plan of the rest. */
  onlyOverlays?: boolean;
}

/** Coarser plans are made for these budgets only, so that each is made once. */
const BUDGET_STEPS = [3600, 2400, 1600, 1000, 650, 420, 280, 180, 120];
/** Limbs are thin, and the first thing to go. */
const LEAST_ANIMATED = 280;

function budgetFor(polygons: number, share: number, isAnimated: boolean): number | undefined {
  const wanted = Math.max(polygons * share * 1.1, isAnimated ? LEAST_ANIMATED : 0);
  const budget = BUDGET_STEPS.find((step) => step <= wanted) ?? BUDGET_STEPS[BUDGET_STEPS.length - 1];
  return share < 1 && budget < polygons * 0.9 ? budget : undefined;
}

/** Turns a scene as it is now into bodies. It remembers colours and shadows for as long as they hold. */
export class SceneBodies {
  #scene: Scene;
  #paints = new WeakMap<LoadedPlan, { key: string; paint: Body["paint"] }>();
  #shadows: { key: unknown[]; plan: Drawable } | undefined;

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  build(size: Size, detail: Detail): SceneBody[] {
    const scene = this.#scene;
    const { light, dynamic } = scene.settings;
    const place = scene.placer(size);
    const bodies: SceneBody[] = [];
    const [casters, receivers]: Solid[][] = [[], []];
    for (const mesh of scene.meshes.filter(({ isHidden, submeshes }) => !isHidden && submeshes.size > 0)) {
      const { planRequest, toWorld, attributes } = mesh;
      const [casts, receives] = ["cast-shadow", "receive-shadow"].map((name) => !scene.isBox && attributes.flag(name));
      const isDrawn = !detail.onlyOverlays || mesh.role === "handle";
      if (!isDrawn && !casts && !receives) continue;
      const matrix = place(mesh);
      for (const [name, submesh] of mesh.submeshes) {
        const plan = submesh.planFor(
          planRequest,
          budgetFor(submesh.full?.polygons.length ?? 0, detail.share, mesh.player.hasClip),
          detail.isMoving,
        );
        if (!plan) continue;
        const vertices = detail.atRest && mesh.player.isPlaying ? undefined : mesh.player.pose(plan.origins);
        const solid = { plan, vertices, matrix: toWorld };
        if (casts) casters.push(solid);
        if (receives) receivers.push(solid);
        if (!isDrawn) continue;
        const paint = this.#paintOf(plan, toWorld, vertices);
        bodies.push({
          key: submesh,
          source: { mesh, submesh: name, plan },
          ...{ plan, matrix, vertices, paint, onTop: mesh.role === "handle" },
          atlasUrl: plan.atlasUrl,
          properties: dynamic ? lightProperties(light) : undefined,
        });
      }
    }
    if (casters.length === 0) return bodies;
    const plan = this.#shadowsOf(casters, receivers);
    const paint = createPaint(plan, { light, dynamic: false, toWorld: IDENTITY });
    return [...bodies, { key: this, plan, paint, matrix: scene.worldToBox(size) }];
  }

  #paintOf(plan: LoadedPlan, toWorld: Matrix, vertices?: Float32Array): Body["paint"] {
    const { light, dynamic } = this.#scene.settings;
    if (vertices) return createPaint(plan, { light, dynamic, toWorld }, vertices);
    const key = JSON.stringify([dynamic || light, toWorld.slice(0, 11)]);
    const known = this.#paints.get(plan);
    if (known?.key === key) return known.paint;
    const paint = createPaint(plan, { light, dynamic, toWorld });
    this.#paints.set(plan, { key, paint });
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
