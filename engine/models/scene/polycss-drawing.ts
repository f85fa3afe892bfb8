// What can be told of a scene from the DOM that a page's own PolyCSS has made for it.
import type { Camera } from "../../mesh/projection/placement.ts";

export const POLYCSS_UNIT_PX = 50;
export const POLYCSS_SCENE = ".polycss-scene";
/** The elements for which PolyCSS makes one mesh each. */
const MESHES = `poly-mesh[src], poly-polygon, poly-box, poly-plane, poly-ring, poly-sphere, poly-cylinder, poly-cone, poly-torus,
  poly-tetrahedron, poly-octahedron, poly-icosahedron, poly-dodecahedron, poly-axes-helper, poly-directional-light-helper`;

export interface PolycssDrawing {
  /** As the page's script and controls have moved it. Its target includes any centring. */
  camera: Camera | undefined;
  /** Whether it has meshes that script has added, or frames, which cannot be drawn from attributes. */
  hasMoreThanMarkup: boolean;
}

export function readPolycssCamera(root: Element): Camera | undefined {
  const style = root.getAttribute("style") ?? "";
  const numbersOf = (name: string): number[] =>
    new RegExp(`\\b${name}\\(([^)]*)\\)`).exec(style)?.[1].split(",").map(Number.parseFloat) ?? [];
  const [[scale], [rotX], [rotY], [back = 0]] = ["scale", "rotateX", "rotateZ?", "translateZ"].map(numbersOf);
  const [across = 0, down = 0, up = 0] = numbersOf("translate3d").map((px) => -px / POLYCSS_UNIT_PX);
  const isUsable = [scale, rotX, rotY, back, across, down, up].every(Number.isFinite) && scale > 0;
  return isUsable
    ? { rotX, rotY, zoom: scale * POLYCSS_UNIT_PX, target: [down, across, up], distance: -back }
    : undefined;
}

export function readPolycssDrawing(scene: Element): PolycssDrawing | undefined {
  const root = scene.querySelector(POLYCSS_SCENE);
  if (!root) return undefined;
  const meshes = root.querySelectorAll(":scope > .polycss-mesh, :scope > div > .polycss-mesh").length;
  const hasFrame = root.querySelector(":scope > .polycss-iframe") !== null;
  return {
    camera: readPolycssCamera(root),
    hasMoreThanMarkup: hasFrame || meshes > scene.querySelectorAll(MESHES).length,
  };
}
