import type { JSX } from "preact";
import type { ViewProps } from "../connection/view.ts";
import { Empty } from "./empty.tsx";

export function NoModels({ tab, snapshot }: Omit<ViewProps, "isActive">): JSX.Element {
  if (snapshot.hasModels && !snapshot.rendersModels) {
    return (
      <Empty icon="cube" title="This page’s models are not drawn yet">
        <p>Enter VR, or draw them on the flat page.</p>
        <button type="button" class="primary" onClick={() => tab.command("renderModels", true)}>
          Draw them here
        </button>
      </Empty>
    );
  }
  return (
    <Empty icon="cube" title="This page has no models">
      <p>Add an element like this one, and its polygons will be listed here.</p>
      <code>{'<x-model src="duck.glb"></x-model>'}</code>
    </Empty>
  );
}
