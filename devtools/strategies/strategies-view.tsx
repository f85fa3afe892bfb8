import "./strategies.css";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useOutline } from "../connection/use-outline.ts";
import type { ViewProps } from "../connection/view.ts";
import { Check } from "../widgets/check.tsx";
import { countOf } from "../widgets/format.ts";
import { NoModels } from "../widgets/no-models.tsx";
import { MeshCard } from "./mesh-card.tsx";

export function StrategiesView({ tab, snapshot, isActive }: ViewProps): JSX.Element | null {
  const [pointed, setPointed] = useState<number | null>(null);
  const { meshes } = snapshot;
  useOutline(tab, isActive && pointed !== null ? { mesh: pointed, strategy: null, leaf: null } : null);
  if (!isActive) return null;
  if (meshes.length === 0) return <NoModels tab={tab} snapshot={snapshot} />;
  const leaves = meshes.reduce((sum, mesh) => sum + mesh.leaves, 0);
  return (
    <>
      <div class="bar">
        <Check isOn={snapshot.isTinted} onChange={(isOn) => tab.command("tint", isOn)}>
          Colour by strategy
        </Check>
        <span class="grow" />
        <span class="faint">
          {countOf(meshes.length, "mesh", "meshes")}, {countOf(leaves, "leaf", "leaves")} {snapshot.isOn && "an eye"}
        </span>
      </div>
      <div class="scroll">
        {meshes.map((mesh) => (
          <article
            key={mesh.id}
            class="mesh-card"
            aria-label={mesh.name}
            onPointerEnter={() => setPointed(meshes.length > 1 ? mesh.id : null)}
            onPointerLeave={() => setPointed(null)}
          >
            <MeshCard mesh={mesh} onOverride={(overrides) => tab.command("override", { mesh: mesh.id, overrides })} />
          </article>
        ))}
      </div>
    </>
  );
}
