import { countStrategies, type Strategy } from "../../mesh/pipeline/plan.ts";
import type { Mode } from "../../mesh/projection/leaf-attributes.ts";
import type { InspectedMesh } from "../inspection.ts";

export interface RenderStats {
  meshes: number;
  triangles: number;
  polygons: number;
  /** In one eye, or on the flat page. */
  leaves: number;
  strategies: Record<Strategy, number>;
  /** Once decoded. */
  atlasBytes: number;
  /** How many meshes are in each mode. */
  modes: Record<Mode, number>;
}

export function sumStats(meshes: InspectedMesh[]): RenderStats {
  const plans = meshes.flatMap((mesh) => mesh.plans);
  const sum = (of: (plan: (typeof plans)[number]) => number): number =>
    plans.reduce((total, plan) => total + of(plan), 0);
  const live = meshes.filter(({ mode }) => mode === "live").length;
  return {
    meshes: meshes.length,
    triangles: sum(({ triangles }) => triangles),
    polygons: sum(({ polygons }) => polygons.length),
    leaves: meshes.reduce((total, { leafCount }) => total + leafCount, 0),
    strategies: countStrategies({ polygons: plans.flatMap(({ polygons }) => polygons) }),
    // The meshes of one view plan share its atlas.
    atlasBytes: [...new Set(plans.map(({ atlas }) => atlas))].reduce(
      (total, atlas) => total + (atlas ? atlas.width * atlas.height * 4 : 0),
      0,
    ),
    modes: { live, projected: meshes.length - live },
  };
}
