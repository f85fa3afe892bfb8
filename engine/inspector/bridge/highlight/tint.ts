import type { Undo } from "../../../core/index.ts";
import { STRATEGY_COLORS } from "../../protocol/meshes.ts";
import type { Meshes } from "../meshes/meshes.ts";
import { POLYCSS_MESH, POLYCSS_TAGS } from "../meshes/polycss-mesh.ts";
import { styleLeaves } from "./leaf-sheet.ts";

function tintCss(): string {
  // A share of the lit colour stays, so that the model keeps its shading.
  const own = Object.entries(STRATEGY_COLORS).map(
    ([strategy, color]) =>
      `[data-vr-leaf="${strategy}"]:not([data-vr-shadow] *) {
        background-color: color-mix(in srgb, ${color} 72%, currentcolor) !important; background-image: none !important;
      }`,
  );
  const polycss = Object.entries(POLYCSS_TAGS).map(
    ([tag, strategy]) => `${POLYCSS_MESH} ${tag} { color: ${STRATEGY_COLORS[strategy]} !important; }`,
  );
  // A PolyCSS slice has its shape in its picture, so the picture stays and is dyed.
  const slices = `${POLYCSS_MESH} s { filter: contrast(0.3) sepia(1) saturate(5) hue-rotate(285deg) !important; }`;
  return [...own, ...polycss, slices].join("\n");
}

export function tintByStrategy(meshes: Meshes): Undo {
  return styleLeaves(meshes, tintCss());
}
