import type { JSX } from "preact";
import type { MeshSummary } from "../../engine/inspector/protocol/index.ts";

export function ModeBadge({ mesh: { status, mode, reason } }: { mesh: MeshSummary }): JSX.Element {
  if (status !== "ready") return <span class={`badge ${status === "failed" ? "bad" : "faint"}`}>{status}</span>;
  return (
    <span class={`badge ${mode === "live" ? "warn" : "good"}`} title={reason}>
      {mode}
    </span>
  );
}
