import { describeElement } from "../../core/problems.ts";
import { IDENTITY, invert, type Matrix, multiply, transformDirection, translation } from "../../math/matrix.ts";
import type { Bounds, Vec3 } from "../../math/vector.ts";
import { boundsOf, centerOf, normalize, scale } from "../../math/vector.ts";
import type { Model } from "../../mesh/model.ts";
import type { RectsModel } from "../../mesh/pipeline/plan-model.ts";
import { BUDGETS, budgetOf, type SurfaceSettings } from "../../mesh/plan-options.ts";
import { type Extent, fitInWorld, placing, upright } from "../../mesh/projection/placement.ts";
import { summarizeParts } from "../../mesh/summarize.ts";
import { SHADINGS, type Shading } from "../../mesh/view-plan/view-request.ts";
import { Attributes } from "./attributes.ts";
import type { LoadedPlan, Overrides } from "./environment.ts";
import { Loading } from "./loading.ts";
import { Player } from "./player.ts";
import type { Scene } from "./scene.ts";
import { withChanges } from "./scene-settings.ts";
import { type PlanRequest, Submesh } from "./submesh.ts";

export interface Pose {
  position: Vec3;
  /** Degrees about the world's X, Y and Z. */
  rotation: Vec3;
  scale: Vec3;
}

const DEFAULT_TARGET_SIZE = 60;
/** A smooth model of more triangles than this has parts that lie too close together to be merged blindly. */
const FEW_TRIANGLES = 500;
const AT_REST: Pose = { position: [0, 0, 0], rotation: [0, 0, 0], scale: [1, 1, 1] };

/** The geometry of one element, in one or more submeshes, and its place in the scene. Its kind supplies the submeshes. */
export class Mesh {
  readonly id: number;
  readonly attributes: Attributes;
  readonly loading: Loading;
  readonly player: Player;
  readonly submeshes = new Map<string, Submesh>();
  /** A loaded model is scaled to `target-size`; anything else is in world units already. */
  fitsToSize = false;
  /** The box to fit and centre by, where that of the submeshes would change with each edit. */
  fixedExtent: Extent | undefined;
  /** What its kind adds to the settings of its plans. */
  settings: SurfaceSettings = {};
  overrides: Overrides = { disabled: [], mode: null, budget: null };
  /** Helpers and handles do not count toward the scene's centre. Handles are drawn over everything. */
  role: "content" | "helper" | "handle" = "content";
  parent: Mesh | undefined;
  /** Controls move it without touching its attributes. */
  pose = AT_REST;
  isSelected = false;
  /** A page that is shown on it, and from that page's px to the mesh's axes. */
  embed: { element: HTMLElement; matrix: Matrix } | undefined;
  up: Extent["up"] = "z";
  shading: Shading = "flat";
  #declared = AT_REST;
  #centered = false;
  #targetSize: number | undefined;
  #declaredSettings: SurfaceSettings = {};

  constructor(
    readonly element: Element,
    readonly scene: Scene,
  ) {
    const { service, problems } = scene.env;
    this.id = service.nextId();
    this.attributes = new Attributes(element, problems);
    this.loading = new Loading(
      element,
      problems,
      () => {
        scene.statusChanged();
        // A failure brings the page's own picture back.
        if (scene.hasPagesPicture && this.loading.state === "error") scene.changed();
      },
      scene.isViewer ? new EventTarget() : element,
    );
    this.player = new Player(this.attributes, () => scene.changed());
  }

  get isHidden(): boolean {
    return this.attributes.has("hidden") || this.scene.keepsPagesPicture || (this.parent?.isHidden ?? false);
  }

  get isPlanning(): boolean {
    return [...this.submeshes.values()].some(({ isPlanning }) => isPlanning);
  }

  get plans(): LoadedPlan[] {
    return [...this.submeshes.values()].flatMap(({ full }) => full ?? []);
  }

  /** Those whose bounds are known, with how many polygons each has for all sides, or may have. */
  get drawable(): { name: string; submesh: Submesh; bounds: Bounds; polygons: number }[] {
    return [...this.submeshes].flatMap(([name, submesh]) => {
      const [summary, { full }] = [submesh.summary(this.#declaredSettings), submesh];
      const bounds = summary?.bounds ?? full?.bounds;
      const polygons = full?.polygons.length ?? Math.min(summary?.triangles ?? 0, this.#budget);
      return bounds ? { name, submesh, bounds, polygons } : [];
    });
  }

  get hasGeometry(): boolean {
    return this.drawable.length > 0;
  }

  get polygons(): number {
    return this.drawable.reduce((sum, { polygons }) => sum + polygons, 0);
  }

  get extent(): Extent {
    const corners = this.drawable.flatMap(({ bounds, polygons }) =>
      polygons > 0 ? [...bounds.min, ...bounds.max] : [],
    );
    return this.fixedExtent ?? { bounds: boundsOf(corners), up: this.up };
  }

  /** Whether one plan for all sides would not look like it. */
  get needsViewPlan(): boolean {
    const { dynamic, hasTextureQuality } = this.scene.settings;
    if (dynamic) return false;
    const isLossy = this.#surfaceSettings.resolution !== "lossless";
    return [...this.submeshes.values()].some((submesh) => {
      const summary = submesh.summary(this.#declaredSettings);
      if (!summary) return false;
      if (summary.isFineGrid) return this.shading !== "flat" && isLossy;
      if (this.shading === "glossy" || summary.triangles > this.#budget) return true;
      const isDetailed = summary.triangles > FEW_TRIANGLES || summary.isTextured;
      return this.shading === "smooth" && (summary.isCurved || (isLossy && isDetailed && !hasTextureQuality));
    });
  }

  get #surfaceSettings(): SurfaceSettings {
    const settings = { ...this.#declaredSettings, ...this.settings };
    if (!this.scene.settings.merge) settings.resolution = "lossless";
    return { ...settings, budget: this.overrides.budget ?? settings.budget };
  }

  get #budget(): number {
    return budgetOf(this.#surfaceSettings, BUDGETS.lossy);
  }

  /** From the element's own space to the world. */
  get placement(): Matrix {
    return multiply(
      this.parent?.placement ?? IDENTITY,
      placing(this.pose.position, this.pose.rotation, this.pose.scale),
    );
  }

  /** From the model's axes to the world's. */
  get toWorld(): Matrix {
    if (this.scene.lens) return this.scene.lens.toWorld();
    const { extent } = this;
    if (this.scene.isBox) return multiply(placing([0, 0, 0], this.pose.rotation, this.pose.scale), upright(extent));
    const size = this.#targetSize ?? (this.fitsToSize ? DEFAULT_TARGET_SIZE : undefined);
    if (size !== undefined) return multiply(this.placement, fitInWorld(extent, size, this.#centered));
    return this.#centered
      ? multiply(this.placement, translation(...scale(centerOf(extent.bounds), -1)))
      : this.placement;
  }

  get planRequest(): PlanRequest {
    const { light, dynamic, textureSize, disable } = this.scene.settings;
    const unavailable = { ...this.scene.env.unsupported };
    for (const strategy of disable) unavailable[strategy] = "The strategies attribute disables it.";
    for (const strategy of this.overrides.disabled) unavailable[strategy] = "It is disabled from the panel.";
    const settings = {
      ...this.#surfaceSettings,
      textureSize,
      unavailable,
      animated: this.player.hasClip,
    };
    const direction = normalize(transformDirection(invert(this.toWorld), light.direction));
    return {
      settings,
      light: dynamic ? null : { ...light, direction: direction.every(Number.isFinite) ? direction : light.direction },
    };
  }

  readAttributes(): void {
    const { attributes } = this;
    const [x, y, z] = attributes.size("scale", 1);
    const declared = {
      position: attributes.vector("position", AT_REST.position),
      rotation: attributes.vector("rotation", AT_REST.rotation),
      // PolyCSS scales along CSS's axes, whose x is the world's y.
      scale: (this.scene.settings.isPolycss ? [y, x, z] : [x, y, z]) as Vec3,
    };
    this.pose = withChanges(this.pose, this.#declared, declared);
    this.#declared = declared;
    this.#centered = attributes.flag("auto-center");
    this.#targetSize = attributes.number("target-size", undefined, 0);
    this.#declaredSettings = {
      resolution: attributes.choice("mesh-resolution", "lossy", ["lossy", "lossless"]),
      budget: attributes.count("polygon-budget", undefined, 4, BUDGETS.most),
      defaultColor: attributes.color("default-color", undefined),
      includeObjects: attributes.list("include-objects"),
      excludeObjects: attributes.list("exclude-objects"),
    };
    this.shading = attributes.choice("shading", this.scene.settings.shading, SHADINGS);
    this.player.readAttributes();
  }

  move(changes: Partial<Pose>): void {
    this.pose = { ...this.pose, ...changes };
    this.scene.moved();
  }

  /** The submesh of that name, which has nothing to draw until it is renewed. */
  submesh(key: string): Submesh {
    const known = this.submeshes.get(key);
    if (known) return known;
    const submesh = new Submesh(this.scene.env, {
      planned: (plan, isFull) => {
        if (isFull) this.reportWarnings(plan);
        // Submeshes that were asked for together appear together, in one draw.
        if (!this.isPlanning) this.scene.changed();
      },
      failed: (error) => this.loading.fail(error),
    });
    this.submeshes.set(key, submesh);
    return submesh;
  }

  /** Adds a submesh or replaces it. The other submeshes keep their plans. */
  setSubmesh(key: string, model: Model | RectsModel): void {
    const submesh = this.submesh(key);
    this.up = model.kind === "rects" ? "z" : model.up;
    this.scene.env.service.run("hold", { id: submesh.id, model }).catch(() => {});
    submesh.renew(model.kind === "mesh" ? summarizeParts(model) : undefined);
    this.beginPlanning(submesh);
  }

  /** For a submesh that has been renewed. It is not left to the next frame, which may be far off while the page loads. */
  beginPlanning(submesh: Submesh): void {
    if (this.needsViewPlan) this.scene.changed();
    else submesh.planFor(this.planRequest);
  }

  removeSubmesh(key: string): void {
    this.submeshes.get(key)?.dispose();
    this.submeshes.delete(key);
    this.scene.changed();
  }

  clear(): void {
    this.loading.cancel();
    this.player.setRig(undefined);
    for (const key of this.submeshes.keys()) this.removeSubmesh(key);
  }

  reportWarnings(plan: LoadedPlan): void {
    const { problems } = this.scene.env;
    const place = this.attributes.text("src")?.slice(0, 200) ?? describeElement(this.element);
    for (const cause of plan.warnings)
      problems.report({ code: "model-warning", place, cause, advice: "The rest is drawn." });
    if (!plan.atlas || plan.atlasUrl) return;
    const cause = "The page's Content Security Policy blocks the model's atlas, so each polygon shows its mean colour.";
    problems.report({ code: "atlas-blocked", place, cause, advice: "Add blob: to img-src." });
  }
}
