import type { Matrix } from "../../math/matrix.ts";
import type { Plan } from "../pipeline/plan.ts";

/** A plan as far as drawing needs it: the atlas may have been encoded and left behind. */
export interface Drawable extends Pick<Plan, "vertices" | "polygons" | "finishes" | "bounds"> {
  atlas: { width: number; height: number } | null;
  /** For shadows: outlines (as places in the vertices) whose union is drawn in place of the polygon's own. */
  cutouts?: number[][][];
}

/** Something to draw, and where it is. */
export interface Body {
  plan: Drawable;
  /** From the model's axes to the element's px. */
  matrix: Matrix;
  /** In place of the plan's own, while a clip moves them. */
  vertices?: Float32Array;
  /** Drawn over everything else, like a handle. */
  onTop?: boolean;
  /** The styles that give one side of a polygon its colour. */
  paint(polygon: number, back: boolean): Style;
}

/** CSS property names and their values. */
export type Style = Record<string, string>;

export interface Leaf {
  polygon: number;
  /** Whether this is the back of a double-sided polygon. */
  back: boolean;
  /** Whether a clip path gives it its shape. */
  cut: boolean;
  style: Style;
  paint: Style;
  /** Children that each carry part of its picture, where perspective bends it too much for one 2D transform. */
  tiles?: Style[];
}
