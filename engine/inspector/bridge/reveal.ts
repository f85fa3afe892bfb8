import { isDocument, isShadowRoot } from "../../core/index.ts";
import type { Target } from "../protocol/meshes.ts";
import { STEP_INSIDE } from "../protocol/requests.ts";
import type { Meshes } from "./meshes/meshes.ts";

function pathTo(node: Node | null | undefined): number[] {
  if (!node || node === document) return [];
  if (isShadowRoot(node)) return [...pathTo(node.host), STEP_INSIDE];
  if (isDocument(node)) return [...pathTo(node.defaultView?.frameElement), STEP_INSIDE];
  return [...pathTo(node.parentNode), Array.prototype.indexOf.call(node.parentNode?.childNodes ?? [], node)];
}

/**
 * A leaf in an eye is never handed to the page's world, which could walk from it to the user's own sheet. Where the
 * developer tools cannot reach this world, the path leads them to the page's own element for the mesh.
 */
export function reveal(meshes: Meshes, target: Target): number[] {
  const mesh = meshes.get(target.mesh);
  if (!mesh) throw new Error("That mesh has left the page.");
  const leaf = target.leaf === null ? undefined : mesh.leaves(0).get(target.leaf)?.element;
  (globalThis as { cssvrRevealed?: WeakRef<Element> }).cssvrRevealed = new WeakRef(leaf ?? mesh.element);
  return pathTo(leaf?.ownerDocument === document ? leaf : mesh.element);
}
