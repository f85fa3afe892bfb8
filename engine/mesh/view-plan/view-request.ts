// A view plan is a view-dependent level of detail (LOD): the polygons of just the surface that the eyes see, each with
// its lit texels. The request and the result are plain data.
import type { Matrix } from "../../math/matrix.ts";
import type { Box } from "../../math/polygon.ts";
import type { Light } from "../pipeline/light.ts";
import type { Pixels, Plan } from "../pipeline/plan.ts";
import type { SurfaceSettings } from "../plan-options.ts";
import type { PatchLeaf } from "../projection/slide-leaves.ts";

export const SHADINGS = ["flat", "smooth", "glossy"] as const;
export type Shading = (typeof SHADINGS)[number];

/** One model, where it stands. */
export interface Instance {
  /** From the model's axes to the px of the scene's box. */
  matrix: Matrix;
  /** From the model's axes to the light's. */
  toWorld: Matrix;
  shading: Shading;
  settings: SurfaceSettings;
  clip?: { index: number; seconds: number };
  /** The most polygons. */
  budget: number;
  /** The `z-index` of its first leaf. */
  zIndex: number;
}

export interface EyeRequest {
  /** From the px of the scene's box to the picture plane, with depth in z. */
  camera: Matrix;
  /** The part of the plane to draw. */
  view: Box;
  /** Screen pixels to a px of the plane. */
  pixelRatio: number;
  /** Whether leaves are placed from the corner of the picture's own box, and not from the plane's origin. */
  isCropped: boolean;
}

export interface ViewRequest<Placed extends Instance = Instance> {
  instances: Placed[];
  eyes: EyeRequest[];
  light: Light;
  /** `exact` joins only what lies in one plane, `moving` is for leaves that will slide, and `draft` is the quickest. */
  quality: "exact" | "still" | "moving" | "draft";
}

export interface ViewPlan<Atlas = Pixels> {
  /** For each instance. Both eyes show the same polygons. */
  plans: Omit<Plan, "atlas">[];
  /** For each eye, the box around its picture, and each instance's leaves. */
  eyes: { box: Box; leaves: PatchLeaf[][] }[];
  atlas: Atlas;
}
