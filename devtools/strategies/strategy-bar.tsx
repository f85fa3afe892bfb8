import type { JSX } from "preact";
import { type MeshSummary, STRATEGIES, STRATEGY_COLORS } from "../../engine/inspector/protocol/index.ts";

export function StrategyBar({ strategies }: Pick<MeshSummary, "strategies">): JSX.Element {
  const used = STRATEGIES.filter((strategy) => strategies[strategy] > 0);
  return (
    <div
      class="strategy-bar"
      role="img"
      aria-label={used.map((name) => `${strategies[name]} ${name}`).join(", ") || "No leaves"}
    >
      {used.map((name) => (
        <span
          key={name}
          title={`${strategies[name]} ${name}`}
          style={{ flexGrow: strategies[name], backgroundColor: STRATEGY_COLORS[name] }}
        />
      ))}
    </div>
  );
}
