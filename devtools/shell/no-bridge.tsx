import type { JSX } from "preact";
import { Empty } from "../widgets/empty.tsx";

export function NoBridge(): JSX.Element {
  return (
    <Empty icon="warning" title="The page’s library could not load its part of the panel">
      <p>
        Keep <code>cssvr-inspector.js</code> and the library’s other files beside <code>cssvr.js</code>, and reload the
        page. Its console has the cause.
      </p>
    </Empty>
  );
}
