import type { Problems } from "../../core/problems.ts";
import type { Undo } from "../../core/undo.ts";
import type { Model } from "../../mesh/model.ts";
import type { OptionalStrategy, Refusals } from "../../mesh/pipeline/plan.ts";
import type { Mode } from "../../mesh/projection/leaf-attributes.ts";
import type { EncodedPlan, FileFacts } from "../worker/jobs.ts";
import type { MeshService } from "../worker/mesh-service.ts";
import type { SharedWork } from "./shared-work.ts";

/** A plan that is ready to draw. */
export interface LoadedPlan extends EncodedPlan {
  /** Absent when it needs no atlas, or the page's policy blocks it. */
  atlasUrl?: string;
}

/** What all the scenes of one page share. */
export interface SceneEnvironment {
  problems: Problems;
  service: MeshService;
  /** Copies of one file share its reading, and their plans. */
  files: SharedWork<FileFacts & { id: number; release: Undo }>;
  plans: SharedWork<{ plan: LoadedPlan; release: Undo }>;
  unsupported: Refusals;
  /** Models that script has given to elements, in place of a `src`. */
  supplied: WeakMap<Element, Model>;
  /** Makes a box's `width` and `height` attributes take effect. */
  noteSize(element: Element): void;
  /** Whether the page's own library has defined it. */
  isPagesOwn(element: Element): boolean;
  /** Makes sure that a `<model-viewer>` can be asked for its state. */
  reachViewers(): void;
  /** Asks for a frame, because something has changed. */
  wake(): void;
}

/** Set from the devtools panel. They win over attributes, and leave the page as it is. */
export interface Overrides {
  disabled: OptionalStrategy[];
  /** Meshes are ordered together, so this holds for the whole scene. */
  mode: Mode | null;
  budget: number | null;
}
