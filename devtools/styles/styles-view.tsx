import "./styles.css";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { useAnswer } from "../connection/use-answer.ts";
import type { ViewProps } from "../connection/view.ts";
import { useWatched } from "../connection/watched.ts";
import { LiftList } from "./lift-list.tsx";
import { SheetEditor } from "./sheet-editor.tsx";
import { SheetList } from "./sheet-list.tsx";
import type { SheetStore } from "./sheet-store.ts";

export function StylesView({ tab, snapshot, isActive, store }: ViewProps & { store: SheetStore }): JSX.Element {
  const sheets = useAnswer(isActive ? String(snapshot.page) : null, snapshot.sheetsRevision, () =>
    tab.ask("sheets", null),
  );
  const state = useWatched(store.state);
  // The same node is not rendered again, which spares long lists of rules each snapshot.
  const list = useMemo(() => sheets && <SheetList sheets={sheets} />, [sheets]);
  return (
    <div class="split">
      <section aria-label="Your sheet">
        {state && <SheetEditor store={store} state={state} isVrOn={snapshot.isOn} />}
      </section>
      <div>
        <section class="stacked" aria-label="The page’s sheets">
          {list}
        </section>
        {snapshot.vr?.layout === "panel" && <LiftList tab={tab} snapshot={snapshot} isActive={isActive} />}
      </div>
    </div>
  );
}
