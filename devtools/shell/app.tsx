import "./shell.css";
import type { FunctionComponent, JSX } from "preact";
import { useState } from "preact/hooks";
import type { Snapshot } from "../../engine/inspector/protocol/index.ts";
import type { InspectedTab } from "../connection/inspected-tab.ts";
import type { ViewProps } from "../connection/view.ts";
import { useWatched } from "../connection/watched.ts";
import { FramesView } from "../frames/frames-view.tsx";
import { Recorder } from "../frames/recorder.ts";
import { PolygonsView } from "../polygons/polygons-view.tsx";
import { ProblemsView } from "../problems/problems-view.tsx";
import { StrategiesView } from "../strategies/strategies-view.tsx";
import type { SheetStore } from "../styles/sheet-store.ts";
import { StylesView } from "../styles/styles-view.tsx";
import { Toolbar } from "../toolbar/toolbar.tsx";
import { IconButton } from "../widgets/icon.tsx";
import { moveAmongSiblings } from "../widgets/roving-focus.ts";
import { Fallible } from "./fallible.tsx";

const TITLES = {
  polygons: "Polygons",
  strategies: "Strategies",
  frames: "Frame costs",
  styles: "Styles",
  problems: "Problems",
};
type ViewName = keyof typeof TITLES;
const NAMES = Object.keys(TITLES) as ViewName[];
const LAST_VIEW_KEY = "cssvr:panel-view";

const VIEWS: Record<Exclude<ViewName, "frames" | "styles">, FunctionComponent<ViewProps>> = {
  polygons: PolygonsView,
  strategies: StrategiesView,
  problems: ProblemsView,
};

interface AppProps {
  tab: InspectedTab;
  /** Stands in for the views while there is no snapshot. */
  notConnected: JSX.Element;
  /** Where the user's sheet for the inspected page is kept. */
  sheetOf(snapshot: Snapshot): SheetStore;
  /** On another device the head cannot be seen, so its controls start open. */
  isRemote?: boolean;
}

export function App({ tab, notConnected, sheetOf, isRemote = false }: AppProps): JSX.Element {
  const snapshot = useWatched(tab.snapshot);
  const failure = useWatched(tab.failure);
  const isShown = useWatched(tab.isShown);
  const [recorder] = useState(() => new Recorder(tab.arrived));
  const [active, setActive] = useState(
    () => NAMES.find((name) => name === localStorage.getItem(LAST_VIEW_KEY)) ?? NAMES[0],
  );

  const open = (name: ViewName): void => {
    setActive(name);
    localStorage.setItem(LAST_VIEW_KEY, name);
  };
  const content = (name: ViewName): JSX.Element => {
    const isActive = name === active && isShown;
    // Recordings outlast the page, and can be read without one.
    if (name === "frames")
      return (
        <FramesView tab={tab} snapshot={snapshot} recorder={recorder} isActive={isActive} notConnected={notConnected} />
      );
    if (!snapshot) return isActive ? notConnected : <div />;
    const props = { tab, snapshot, isActive };
    if (name === "styles") {
      const store = sheetOf(snapshot);
      return <StylesView key={store} store={store} {...props} />;
    }
    const View = VIEWS[name];
    return <View key={snapshot.page} {...props} />;
  };

  return (
    <>
      <Toolbar tab={tab} snapshot={snapshot} recorder={recorder} isRemote={isRemote} />
      <div class="tabs" role="tablist" aria-label="Views" onKeyDown={moveAmongSiblings}>
        {NAMES.map((name) => (
          <button
            key={name}
            type="button"
            role="tab"
            id={`tab-${name}`}
            aria-controls={`view-${name}`}
            aria-selected={name === active}
            tabIndex={name === active ? 0 : -1}
            onClick={() => open(name)}
          >
            {TITLES[name]}
            {name === "problems" && !!snapshot?.problemCount && <span class="badge warn">{snapshot.problemCount}</span>}
          </button>
        ))}
      </div>
      {failure && (
        <div class="failure" role="alert">
          <span class="grow">{failure}</span>
          <IconButton icon="close" label="Dismiss" onClick={() => tab.failure.set(null)} />
        </div>
      )}
      <main class="views">
        {NAMES.map((name) => (
          <section
            key={name}
            class="view"
            role="tabpanel"
            id={`view-${name}`}
            aria-labelledby={`tab-${name}`}
            inert={name !== active}
          >
            <Fallible>{content(name)}</Fallible>
          </section>
        ))}
      </main>
    </>
  );
}
