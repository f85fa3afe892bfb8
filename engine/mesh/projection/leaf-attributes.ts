import type { Drawable, Leaf, Style } from "./body.ts";

export type Mode = "projected" | "live";

/** The attributes that the leaf style sheet, pages and the devtools panel know a leaf by. */
export function leafAttributes({ polygon, cut }: Leaf, plan: Drawable): Record<string, string> {
  const attributes = { "data-vr-leaf": plan.polygons[polygon].strategy, "data-vr-polygon": String(polygon) };
  return cut ? { ...attributes, "data-vr-cut": "" } : attributes;
}

/** For the `vrmesh` that holds a plan's leaves. They inherit the atlas, so repainting it is one write. */
export function atlasStyle({ atlas, finishes }: Drawable, url: string, magnification = 1): Style {
  if (!atlas) return {};
  return {
    "background-image": `url("${url}")`,
    "background-size": `${atlas.width * magnification}px ${atlas.height * magnification}px`,
    "image-rendering": finishes.some(({ pixelated }) => pixelated) ? "pixelated" : "auto",
  };
}
