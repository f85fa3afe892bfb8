import type { Undo } from "../../core/undo.ts";
import { areClose, IDENTITY, type Matrix, multiply } from "../../math/matrix.ts";
import { BUDGETS, budgetOf } from "../../mesh/plan-options.ts";
import { Z_INDICES } from "../../mesh/projection/order.ts";
import type { EyeRequest, ViewPlan, ViewRequest } from "../../mesh/view-plan/view-request.ts";
import { openAtlas } from "../scene/atlas-image.ts";
import type { Mesh } from "../scene/mesh.ts";
import type { Scene } from "../scene/scene.ts";
import type { SceneBody } from "../scene/scene-bodies.ts";
import type { SharedWork } from "../scene/shared-work.ts";
import type { Submesh } from "../scene/submesh.ts";
import type { EncodedAtlas, HeldInstance } from "../worker/jobs.ts";
import type { DrawTarget } from "./drawing.ts";
import { frame } from "./eye-projection.ts";
import { NO_STYLE } from "./leaves/write-style.ts";
import type { Predictor } from "./predictor.ts";

export type SharedViews = SharedWork<ViewPlan<EncodedAtlas> & { atlasUrl?: string; release: Undo }>;

export interface ViewOrder {
  scene: Scene;
  targets: DrawTarget[];
  /** Handles and shadows, which are projected on the page's thread. */
  overlays: SceneBody[];
  /** Present while the scene moves. Its matrices are the box's, and then one for each of the scene's meshes. */
  predictor: Predictor | undefined;
  timeMs: number;
  isDraft?: boolean;
  /** A job that the worker should finish first. */
  after?: ViewJob;
}

interface Placed {
  mesh: Mesh;
  name: string;
  submesh: Submesh;
  instance: HeldInstance;
}

const FEWEST_MOVING = 6;

function placeMeshes({ scene, targets, overlays, predictor, isDraft }: ViewOrder): Placed[] {
  const place = scene.placer(targets[0].measurement.sceneBox.size);
  // Overlays are drawn where they are now, and must not part from what they belong to.
  const ahead = overlays.length === 0 ? predictor : undefined;
  const weightOf = (polygons: number): number => Math.sqrt(polygons);
  const weights = scene.meshes
    .flatMap(({ drawable }) => drawable)
    .reduce((sum, { polygons }) => sum + weightOf(polygons), 0);
  return scene.meshes.flatMap((mesh, index) => {
    if (mesh.isHidden || mesh.role === "handle") return [];
    const { toWorld, shading, player, planRequest, attributes } = mesh;
    const { settings } = planRequest;
    const matrix = multiply(place(mesh), ahead?.change(index + 1) ?? IDENTITY);
    const clip = player.clipAfter(ahead?.leadMs ?? 0);
    // Shadows go over what receives them, and under the rest.
    const zIndex = attributes.flag("receive-shadow") || mesh.embed ? 1 : Z_INDICES + 1;
    return mesh.drawable.map(({ name, submesh, polygons }) => {
      const share = Math.max(
        FEWEST_MOVING,
        Math.floor((BUDGETS.moving * weightOf(polygons)) / (weights || 1) / targets.length),
      );
      const budget = Math.min(budgetOf(settings, BUDGETS.view), predictor || isDraft ? share : Infinity);
      // Voxels are made coarser only to save leaves, which a view plan has no need of.
      const isWhole = mesh.needsViewPlan && submesh.summary(settings)?.isFineGrid;
      return {
        mesh,
        name,
        submesh,
        instance: {
          id: submesh.modelId,
          matrix,
          toWorld,
          shading,
          settings: isWhole ? { ...settings, budget: BUDGETS.most } : settings,
          clip,
          budget,
          zIndex,
        },
      };
    });
  });
}

function aimAhead({ view, measurement }: DrawTarget, change: Matrix): DrawTarget {
  const { projection } = measurement;
  return {
    view,
    measurement: { ...measurement, projection: { ...projection, camera: multiply(projection.camera, change) } },
  };
}

/** One view plan of a scene, on its way from the worker. */
export class ViewJob {
  readonly release: Undo;
  readonly isMoving: boolean;
  readonly askedAtMs: number;
  /** Present once it has ended. A scene that cannot be planned has no bodies. */
  outcome: { bodies: SceneBody[]; targets: DrawTarget[] } | undefined;
  readonly #ended: Promise<void>;

  constructor(order: ViewOrder, shared: SharedViews) {
    const { scene, overlays, predictor } = order;
    this.isMoving = !!predictor;
    this.askedAtMs = order.timeMs;
    const placed = placeMeshes(order);
    const targets = order.targets.map((target) => aimAhead(target, predictor?.change(0) ?? IDENTITY));
    const isExact = placed.every(({ instance }) => instance.settings.resolution === "lossless");
    const wanted = targets.map(({ measurement: { projection } }): EyeRequest => {
      const { camera, view, pixelRatio, plane, picture } = projection;
      return { camera, view, pixelRatio, isCropped: !!plane && !!picture && overlays.length === 0 };
    });
    const isOneView = wanted.every(({ camera }) => areClose(camera, wanted[0].camera));
    const request: ViewRequest<HeldInstance> = {
      instances: placed.map(({ instance }) => instance),
      eyes: isOneView ? wanted.slice(0, 1) : wanted,
      light: scene.settings.light,
      quality: predictor ? "moving" : order.isDraft ? "draft" : isExact ? "exact" : "still",
    };
    const { result, release } = shared.use(
      JSON.stringify([placed.map(({ submesh }) => submesh.modelKey), request]),
      async (signal) => {
        if (order.after) await order.after.#ended;
        const plan = await scene.env.service.run("view", request, { signal });
        const atlas = await openAtlas(
          plan.atlas.file,
          targets.map(({ view }) => view.host.ownerDocument),
        );
        // Otherwise the frame that shows it waits for that.
        if (predictor) await atlas?.images[0].decode().catch(() => {});
        return { ...plan, atlasUrl: atlas?.url, release: () => atlas?.release() };
      },
    );
    let isWanted = true;
    this.release = () => {
      isWanted = false;
      release();
    };
    // An edit or a new file may have taken a submesh away since.
    const isCurrent = ({ mesh, name, submesh }: Placed): boolean => mesh.submeshes.get(name) === submesh;
    this.#ended = result
      .then(
        ({ plans, eyes, atlas, atlasUrl }) => {
          const bodies = placed.flatMap((each, index): SceneBody | [] => {
            const { mesh, name, submesh, instance } = each;
            const times =
              submesh.readMs === undefined ? plans[index].times : { read: submesh.readMs, ...plans[index].times };
            const plan = { ...plans[index], times, atlas, atlasUrl };
            if (!isWanted || !isCurrent(each)) return [];
            if (!predictor || mesh.loading.state === "loading") mesh.reportWarnings(plan);
            const leaves = eyes.map((eye) => eye.leaves[index]);
            return {
              key: submesh,
              source: { mesh, submesh: name, plan },
              plan,
              matrix: instance.matrix,
              paint: () => NO_STYLE,
              atlasUrl,
              leaves,
            };
          });
          const framed = targets.map((target, index) => {
            const eye = isOneView ? 0 : index;
            const { camera, plane } = target.measurement.projection;
            const framing =
              plane && request.eyes[eye].isCropped
                ? frame(camera, plane, eyes[eye].box)
                : target.measurement.projection;
            return { ...target, planned: { eye, framing } };
          });
          this.outcome = { bodies: [...bodies, ...overlays], targets: framed };
        },
        (error: unknown) => {
          if (isWanted && placed.every(isCurrent))
            for (const { mesh } of placed) if (!mesh.loading.failure) mesh.loading.fail(error);
          this.outcome = { bodies: [], targets };
        },
      )
      .then(scene.env.wake);
  }
}
