import type { LeafDetails, LeafRow, MeshSummary, Overrides, Strategy } from "../../protocol/meshes.ts";

export interface LeafView {
  element: Element;
  strategy: Strategy;
}

/** A mesh as the panel sees it, whoever draws it. */
export interface MeshView {
  /** In the live page. */
  readonly element: Element;
  /** By id, which is the same in both eyes. `place` is 0 or 1 for an eye; with VR off, 0 is the flat page. */
  leaves(place: number): ReadonlyMap<number, LeafView>;
  describe(): Pick<MeshSummary, "name" | "status" | "mode" | "reason" | "revision" | "pipeline">;
  rows(): LeafRow[];
  details(leaf: number): LeafDetails | null | Promise<LeafDetails | null>;
  override?(overrides: Overrides): void;
  /** Gives up what it watches and what it has forced. */
  release(): void;
}

export const PLACES = [0, 1];
