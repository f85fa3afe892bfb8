import type { JSX } from "preact";
import { STRATEGY_COLORS } from "../../engine/inspector/protocol/index.ts";
import { ModeBadge } from "../strategies/mode-badge.tsx";
import { formatCount } from "../widgets/format.ts";
import { Icon } from "../widgets/icon.tsx";
import { Swatch } from "../widgets/swatch.tsx";
import type { Subject } from "./tree-rows.ts";

export function RowLabel({ subject }: { subject: Subject }): JSX.Element {
  if (subject.kind === "leaf") {
    const { polygon, color, material } = subject.leaf;
    return (
      <>
        <Swatch color={color} />
        <code>#{polygon}</code>
        <span class="faint cut">{material}</span>
      </>
    );
  }
  return (
    <>
      {subject.kind === "strategy" ? (
        <span class="dot" style={{ backgroundColor: STRATEGY_COLORS[subject.strategy] }} />
      ) : (
        <Icon name={subject.kind === "scene" ? "scene" : "cube"} />
      )}
      <span class="cut">
        {subject.kind === "scene" ? subject.name : subject.kind === "mesh" ? subject.mesh.name : subject.strategy}
      </span>
      {subject.kind === "mesh" && <ModeBadge mesh={subject.mesh} />}
      {subject.kind === "mesh" && !subject.mesh.pipeline && <span class="badge faint">PolyCSS</span>}
      <span class="faint count">{formatCount(subject.count)}</span>
    </>
  );
}
