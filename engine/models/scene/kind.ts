import type { Undo } from "../../core/undo.ts";
import type { Attributes } from "./attributes.ts";
import type { Mesh } from "./mesh.ts";
import type { Scene } from "./scene.ts";

/** What one element does in its scene. */
export interface Behavior {
  /** Once at the start, and after any of the element's attributes has changed. */
  update?(): void;
  /** Each frame while any part of the scene asks for more, by returning true. */
  advance?(timeMs: number): boolean;
  dispose?: Undo;
}

/** An element that draws gets a mesh, to supply with submeshes. Any other acts on the scene. */
export type Kind = { draws(mesh: Mesh): Behavior } | { acts(attributes: Attributes, scene: Scene): Behavior };
