import { adoptedSheets, adoptSheets, createSheet, isDocument, type Root, type Undo } from "../../../core/index.ts";
import { PLACES } from "../meshes/mesh-view.ts";
import type { Meshes } from "../meshes/meshes.ts";

/** Meshes come and go, and the engine replaces an eye's sheets whenever the page's change. */
const RECHECK_MS = 250;

/** Keeps a sheet in force wherever there are leaves: in the eyes, the flat page and their shadow roots. */
export function styleLeaves(meshes: Meshes, css: string): Undo {
  const sheets = new Map<Root, CSSStyleSheet>();
  const withdraw = (root: Root): void => {
    const others = adoptedSheets(root).filter((other) => other !== sheets.get(root));
    sheets.delete(root);
    adoptSheets(root, others);
  };
  const apply = (): void => {
    const leaves = meshes.all().flatMap((mesh) => PLACES.map((place) => mesh.leaves(place).values().next().value));
    const shown = leaves.filter((leaf) => leaf?.element.isConnected && leaf.element.ownerDocument.defaultView);
    const roots = new Set(shown.map((leaf) => leaf?.element.getRootNode() as Root));
    for (const root of sheets.keys()) if (!roots.has(root)) withdraw(root);
    for (const root of roots) {
      const sheet = sheets.get(root) ?? createSheet(isDocument(root) ? root : root.ownerDocument, css);
      sheets.set(root, sheet);
      if (!adoptedSheets(root).includes(sheet)) adoptSheets(root, [...adoptedSheets(root), sheet]);
    }
  };
  apply();
  const timer = setInterval(apply, RECHECK_MS);
  return () => {
    clearInterval(timer);
    for (const root of sheets.keys()) withdraw(root);
  };
}
