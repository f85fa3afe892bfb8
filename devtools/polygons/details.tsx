import type { JSX } from "preact";
import type { Target } from "../../engine/inspector/protocol/index.ts";
import { useAnswer } from "../connection/use-answer.ts";
import type { ViewProps } from "../connection/view.ts";
import { STRATEGY_MEANINGS } from "../strategies/meanings.ts";
import { MeshFacts } from "../strategies/mesh-facts.tsx";
import { Empty } from "../widgets/empty.tsx";
import { Icon } from "../widgets/icon.tsx";
import { LeafFacts } from "./leaf-facts.tsx";
import { keyOf } from "./tree-rows.ts";

export function Details({ tab, snapshot, isActive, target }: ViewProps & { target: Target | null }): JSX.Element {
  const mesh = snapshot.meshes.find(({ id }) => id === target?.mesh);
  const address =
    mesh && target?.strategy && target.leaf !== null
      ? { mesh: mesh.id, strategy: target.strategy, leaf: target.leaf }
      : null;
  // A leaf's matrix changes with no new revision of its mesh, so each snapshot counts as one.
  const leaf = useAnswer(
    address && isActive ? keyOf(address) : null,
    snapshot,
    async () => address && tab.ask("leaf", address),
  );
  if (!mesh || !target) {
    return (
      <aside aria-label="Details">
        <Empty icon="pick" title="Choose a leaf">
          <p>Open a strategy in the tree, or pick a polygon in the page.</p>
        </Empty>
      </aside>
    );
  }
  return (
    <aside aria-label="Details">
      <div class="bar">
        <h2 class="grow cut">
          {address && leaf && `Polygon #${leaf.polygon} `}
          <span class={address ? "faint of" : undefined}>{mesh.name}</span>
        </h2>
        <button type="button" disabled={!tab.canReveal} onClick={() => tab.reveal(target)}>
          <Icon name="code" />
          Reveal in Elements
        </button>
      </div>
      <div class="scroll details">
        {address && leaf && <LeafFacts leaf={leaf} />}
        {address && leaf === null && (
          <p class="faint">This polygon has no leaf now. It faces away, or the mesh has been planned again.</p>
        )}
        {!address && target.strategy && <p>{STRATEGY_MEANINGS[target.strategy]}</p>}
        {!address && <MeshFacts mesh={mesh} />}
      </div>
    </aside>
  );
}
