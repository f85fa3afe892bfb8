/** The side of a leaf that has no picture, before its transform. */
export const LEAF_SIZE = 64;

/**
 * Leaves are `vrleaf` elements in a `vrmesh`. The names have no hyphen, so that no page's `:not(:defined)` hides them.
 * Geometry is important, so that a page's resets leave it alone; paint has no specificity, so that a page can set it.
 */
export const LEAF_CSS = `
vrview, vrplane, vrmesh, vrpart, vrleaf, vrtile {
  position: absolute !important; inset: 0 auto auto 0 !important; margin: 0 !important; border-width: 0 !important;
  max-width: none !important; min-width: 0 !important; box-sizing: content-box !important;
  transform-origin: 0 0 !important; transition-property: background-color, filter, opacity !important;
}
vrmesh[data-vr-mode="projected"] { display: contents !important; }
vrmesh[data-vr-mode="live"], vrpart { transform-style: preserve-3d !important; will-change: transform; }
vrmesh[data-vr-moving] vrleaf, vrmesh[data-vr-moving] vrtile { transition: initial !important; }
/* A page's rule for every element would make each 2D leaf a compositor layer. */
vrleaf, vrtile { transform-style: flat !important; perspective: none !important; will-change: auto !important; }
vrmesh[data-vr-mode="projected"] vrleaf, vrtile { backface-visibility: visible !important; }
vrleaf[data-vr-spare] { display: none !important; }
:where(vrleaf) {
  width: ${LEAF_SIZE}px; height: ${LEAF_SIZE}px; background-color: currentcolor;
  forced-color-adjust: none; print-color-adjust: exact;
}
:where(vrleaf[data-vr-leaf="triangle"]:not([data-vr-cut])) { border-radius: 0 0 100%; corner-shape: bevel; }
:where(vrmesh[data-vr-atlas] vrleaf[data-vr-leaf="atlas"]), :where(vrpart), :where(vrtile) {
  background: transparent no-repeat; background-image: inherit; background-size: inherit;
}
:where(vrtile) {
  width: 100%; height: 100%; pointer-events: none; background-color: inherit; background-blend-mode: inherit;
}
vrmesh[data-vr-mode="live"] vrleaf { backface-visibility: hidden; }
vrmesh[data-vr-mode="live"] vrleaf[data-vr-cut] {
  width: 0; height: 0; background-clip: content-box !important; pointer-events: none;
}
vrmesh[data-vr-mode="live"] vrleaf[data-vr-cut]::before {
  content: ""; position: absolute; inset: 0; background: inherit; background-blend-mode: inherit;
  background-clip: border-box; clip-path: var(--vr-clip); pointer-events: var(--vr-pointer, auto);
}
`;
