// The voxel element's work in the mesh worker.
import { readAny } from "../../mesh/formats/read-any.ts";
import { NeedsDecoders, Reading } from "../../mesh/formats/reading.ts";
import type { VoxelGrid, VoxelRect } from "../../mesh/model.ts";
import { ModelError } from "../../mesh/model-error.ts";
import type { SurfaceSettings } from "../../mesh/plan-options.ts";
import { type TraceOptions, traceLight } from "../../mesh/voxels/light/trace-light.ts";
import { enlarge, meshWithinBudget } from "../../mesh/voxels/mesh-within.ts";
import type { SurfaceOptions } from "../../mesh/voxels/voxel-surface.ts";
import { holding } from "./held.ts";
import type { JobContext } from "./jobs.ts";

export interface PaintRequest extends SurfaceOptions {
  id: number;
  grid: VoxelGrid;
  settings: SurfaceSettings;
  light?: TraceOptions;
  /** Whether to show the voxels before there is any traced light on them. */
  showsUnlit: boolean;
}

export async function readVoxels(
  { bytes, name }: { bytes: Uint8Array; name: string },
  { signal, pause }: JobContext,
): Promise<VoxelGrid> {
  const model = await readAny(bytes, new Reading(name, { signal, pause })).catch((error: unknown) => {
    if (!(error instanceof NeedsDecoders)) throw error;
  });
  if (model?.kind === "voxels") return model.grid;
  throw new ModelError("unsupported", name, "holds triangles, not voxels. Use <poly-mesh> for it.");
}

/** Holds each better picture under `id`, and tells the page its progress: 0 for the one without traced light. */
export async function paintVoxels(request: PaintRequest, { held, signal, pause, ask }: JobContext): Promise<void> {
  const { id, settings, light, name, textures } = request;
  const { grid, rects, factor } = await meshWithinBudget(request.grid, { ...settings, name, textures, signal, pause });
  const show = (picture: VoxelRect[], progress: number): Promise<void> => {
    signal.throwIfAborted();
    held.set(id, holding({ kind: "rects", rects: enlarge(picture, factor) }));
    return ask(progress);
  };
  if (request.showsUnlit || !light) await show(rects, 0);
  if (!light) return;
  for await (const pass of traceLight(grid, rects, { ...light, name, signal, pause }))
    await show(pass.rects, pass.progress);
}
