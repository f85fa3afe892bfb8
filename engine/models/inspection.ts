import { describeElement } from "../core/problems.ts";
import type { Mode } from "../mesh/projection/leaf-attributes.ts";
import type { SceneRenderer } from "./render/scene-renderer.ts";
import type { Overrides } from "./scene/environment.ts";
import type { Mesh } from "./scene/mesh.ts";
import type { EncodedPlan } from "./worker/jobs.ts";

export type { EncodedPlan, Overrides };

export interface InspectedLeaf {
  element: Element;
  /** Its place in `plans`. */
  plan: number;
  polygon: number;
}

/** One mesh as it is drawn now. */
export interface InspectedMesh {
  /** On the live page. */
  element: Element;
  /** The `<poly-scene>` that it is in, or else the element itself. */
  scene: Element;
  name: string;
  status: "loading" | "ready" | "failed";
  mode: Mode;
  /** One sentence on why it is in that mode. */
  reason: string;
  isMoving: boolean;
  /** One for each submesh. A view plan has only the polygons that show, and is replaced when the view changes. */
  plans: EncodedPlan[];
  /** For each plan, an address at which this page can load its atlas. */
  atlasUrls: (string | undefined)[];
  /** Goes up whenever its scene is drawn. */
  revision: number;
  /** The leaves that show in the first place. */
  leafCount: number;
  overrides: Overrides;
  /** Place 0 is the left eye, or the flat page when VR is off. Place 1 is the right eye. */
  leaves(place: number): InspectedLeaf[];
  override(changes: Partial<Overrides>): void;
}

export function inspectMesh(
  mesh: Mesh,
  { views, choice: { mode, reason }, revision, isMoving, scene }: SceneRenderer,
): InspectedMesh {
  const groupsIn = (place: number) =>
    [...mesh.submeshes.values()].flatMap((submesh) => views[place]?.groups.get(submesh) ?? []);
  const plans = groupsIn(0).flatMap(({ body }) => body.source?.plan ?? []);
  const { state } = mesh.loading;
  return {
    ...{ mode, reason, revision, isMoving, element: mesh.element, scene: scene.element, overrides: mesh.overrides },
    name: mesh.attributes.text("src")?.slice(0, 200) ?? describeElement(mesh.element),
    status: state === "error" ? "failed" : state === "loading" ? "loading" : "ready",
    plans,
    atlasUrls: plans.map(({ atlasUrl }) => atlasUrl),
    leafCount: groupsIn(0).reduce((sum, group) => sum + group.count, 0),
    leaves: (place) => groupsIn(place).flatMap((group, plan) => group.shown.map((leaf) => ({ ...leaf, plan }))),
    override(changes) {
      mesh.overrides = { ...mesh.overrides, ...changes };
      scene.changed();
    },
  };
}
