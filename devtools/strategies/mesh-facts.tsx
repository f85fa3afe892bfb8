import type { JSX } from "preact";
import type { MeshSummary } from "../../engine/inspector/protocol/index.ts";
import { Figure } from "../widgets/figure.tsx";
import { countOf, formatBytes, formatCount } from "../widgets/format.ts";
import { StrategyBar } from "./strategy-bar.tsx";

/** Why a mesh is in its mode, what went in and what came out. */
export function MeshFacts({
  mesh: { status, reason, pipeline, leaves, strategies },
}: {
  mesh: MeshSummary;
}): JSX.Element {
  if (status !== "ready")
    return (
      <p class="faint">{status === "failed" ? "It did not load. Problems has the cause." : "It is still loading."}</p>
    );
  return (
    <>
      <p class="faint reason">{reason}</p>
      <dl class="figures">
        {pipeline && <Figure label="Triangles in" value={formatCount(pipeline.triangles)} />}
        {pipeline && <Figure label="Polygons" value={formatCount(pipeline.polygons)} />}
        <Figure label="Leaves out" value={formatCount(leaves)} />
        {pipeline && (
          <Figure label="Atlas" value={pipeline.atlasPages > 0 ? formatBytes(pipeline.atlasBytes) : "none"}>
            {pipeline.atlasPages > 0 && countOf(pipeline.atlasPages, "page")}
          </Figure>
        )}
      </dl>
      <StrategyBar strategies={strategies} />
    </>
  );
}
