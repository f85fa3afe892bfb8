import "./styles.css";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { useAnswer } from "../connection/use-answer.ts";
import type { ViewProps } from "../connection/view.ts";
import { SheetEditor } from "./sheet-editor.tsx";
import { SheetList } from "./sheet-list.tsx";

export function StylesView({ tab, snapshot, isActive }: ViewProps): JSX.Element {
  const sheets = useAnswer(isActive ? String(snapshot.page) : null, snapshot.sheetsRevision, () =>
    tab.ask("sheets", null),
  );
  const stored = useAnswer(snapshot.site, null, () => tab.ask("loadSiteSheet", null));
  // The same node is not rendered again, which spares long lists of rules each snapshot.
  const list = useMemo(() => sheets && <SheetList sheets={sheets} />, [sheets]);
  return (
    <div class="split">
      <section aria-label="Your sheet">
        {stored && <SheetEditor tab={tab} snapshot={snapshot} stored={stored} />}
      </section>
      <section aria-label="The page’s sheets">{list}</section>
    </div>
  );
}
