import type { LeafRow, MeshSummary } from "../../engine/inspector/protocol/index.ts";
import type { InspectedTab } from "../connection/inspected-tab.ts";
import { useAnswer } from "../connection/use-answer.ts";

type Lists = { leaves: Map<number, LeafRow[]>; revisions: Map<number, string> };
const NONE: Lists = { leaves: new Map(), revisions: new Map() };

/** The leaves of the `wanted` meshes. A mesh is asked about again only when it has changed. */
export function useLeaves(tab: InspectedTab, wanted: MeshSummary[]): ReadonlyMap<number, LeafRow[]> {
  const fetchChanged = async (): Promise<Lists | undefined> => {
    const leaves: Lists["leaves"] = new Map();
    for (const { id, revision } of wanted) {
      const rows = known.revisions.get(id) === revision ? known.leaves.get(id) : await tab.ask("leaves", id);
      if (!rows) return undefined;
      leaves.set(id, rows);
    }
    return { leaves, revisions: new Map(wanted.map(({ id, revision }) => [id, revision])) };
  };
  const subject = wanted.map((mesh) => mesh.id).join() || null;
  const known: Lists = useAnswer(subject, wanted.map((mesh) => mesh.revision).join(), fetchChanged) ?? NONE;
  return known.leaves;
}
