import type { ComponentChildren, JSX } from "preact";
import { useErrorBoundary } from "preact/hooks";
import { messageOf } from "../../engine/core/index.ts";
import { Empty } from "../widgets/empty.tsx";

/** A page can send replies of the right types that make no sense together. They must not take the whole panel down. */
export function Fallible({ children }: { children: ComponentChildren }): JSX.Element {
  const [error, retry] = useErrorBoundary();
  if (!error) return <>{children}</>;
  return (
    <Empty icon="warning" title="This view could not show what the page sent">
      <p>{messageOf(error)}</p>
      <button type="button" onClick={retry}>
        Try again
      </button>
    </Empty>
  );
}
