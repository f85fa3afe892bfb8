import type { JSX } from "preact";
import {
  type MeshSummary,
  type Overrides,
  STRATEGIES,
  STRATEGY_COLORS,
} from "../../engine/inspector/protocol/index.ts";
import { BUDGETS } from "../../engine/mesh/index.ts";
import { Check } from "../widgets/check.tsx";
import { Choice } from "../widgets/choice.tsx";
import { formatCount, formatMs } from "../widgets/format.ts";
import { ShareBar } from "../widgets/share-bar.tsx";
import { Swatch } from "../widgets/swatch.tsx";
import { STRATEGY_MEANINGS } from "./meanings.ts";
import { MeshFacts } from "./mesh-facts.tsx";
import { ModeBadge } from "./mode-badge.tsx";

const MODES = [
  [null, "Auto"],
  ["projected", "Projected"],
  ["live", "Live"],
] as const;
/** Those of a tetrahedron. */
const MIN_BUDGET = 4;

type Override = (changes: Partial<Overrides>) => Promise<void>;

function Legend({ mesh, override }: { mesh: MeshSummary; override: Override }): JSX.Element {
  const disabled = mesh.pipeline?.overrides.disabled;
  return (
    <ul class="legend" aria-label="Strategies">
      {STRATEGIES.map((name) => {
        const label = (
          <>
            <Swatch color={STRATEGY_COLORS[name]} /> {name}{" "}
            <span class="faint">{formatCount(mesh.strategies[name])}</span>
          </>
        );
        return (
          <li key={name} title={STRATEGY_MEANINGS[name]}>
            {disabled && name !== "atlas" ? (
              <Check
                isOn={!disabled.includes(name)}
                onChange={(isOn) =>
                  override({ disabled: isOn ? disabled.filter((other) => other !== name) : [...disabled, name] })
                }
              >
                {label}
              </Check>
            ) : (
              label
            )}
          </li>
        );
      })}
    </ul>
  );
}

function Controls({
  overrides: { mode, budget, disabled },
  override,
}: {
  overrides: Overrides;
  override: Override;
}): JSX.Element {
  return (
    <div class="controls">
      <Choice label="Mode" options={MODES} value={mode} onChange={(chosen) => override({ mode: chosen })} />
      <label title="The most polygons">
        Budget
        <input
          type="number"
          min={MIN_BUDGET}
          max={BUDGETS.most}
          placeholder="auto"
          // Uncontrolled, or each snapshot would undo the typing. The key empties it on a reset.
          key={budget === null}
          defaultValue={budget ?? ""}
          onChange={({ currentTarget: input }) =>
            input.reportValidity() && override({ budget: input.value ? input.valueAsNumber : null })
          }
        />
      </label>
      <button
        type="button"
        disabled={mode === null && budget === null && disabled.length === 0}
        onClick={() => override({ mode: null, budget: null, disabled: [] })}
      >
        Reset
      </button>
    </div>
  );
}

function Stages({ stages }: { stages: { name: string; ms: number }[] }): JSX.Element {
  const total = stages.reduce((sum, { ms }) => sum + ms, 0);
  return (
    <table class="pipeline" aria-label="Time of each pipeline stage">
      <thead>
        <tr>
          <th colSpan={2}>Pipeline</th>
          <th>{formatMs(total)} ms</th>
        </tr>
      </thead>
      <tbody>
        {stages.map(({ name, ms }) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td class="share">
              <ShareBar share={ms / total} />
            </td>
            <td>{formatMs(ms)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function MeshCard({
  mesh,
  onOverride,
}: {
  mesh: MeshSummary;
  onOverride(overrides: Overrides): Promise<void>;
}): JSX.Element {
  const { pipeline } = mesh;
  const override: Override = async (changes) =>
    void (pipeline && (await onOverride({ ...pipeline.overrides, ...changes })));
  return (
    <>
      <div class="facts">
        <h2>
          <span class="cut" title={mesh.name}>
            {mesh.name}
          </span>
          <ModeBadge mesh={mesh} />
          <code class="faint cut">{mesh.element}</code>
        </h2>
        <MeshFacts mesh={mesh} />
        {mesh.status === "ready" && <Legend mesh={mesh} override={override} />}
        {pipeline && mesh.status !== "failed" && <Controls overrides={pipeline.overrides} override={override} />}
      </div>
      {!!pipeline?.stages.length && <Stages stages={pipeline.stages} />}
    </>
  );
}
