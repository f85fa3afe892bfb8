import "./shell.css";
import type { FunctionComponent, JSX } from "preact";
import { useState } from "preact/hooks";
import type { InspectedTab } from "../connection/inspected-tab.ts";
import type { ViewProps } from "../connection/view.ts";
import { useWatched } from "../connection/watched.ts";
import { FramesView } from "../frames/frames-view.tsx";
import { Recorder } from "../frames/recorder.ts";
import { PolygonsView } from "../polygons/polygons-view.tsx";
import { ProblemsView } from "../problems/problems-view.tsx";
import { StrategiesView } from "../strategies/strategies-view.tsx";
import { StylesView } from "../styles/styles-view.tsx";
import { Toolbar } from "../toolbar/toolbar.tsx";
import { IconButton } from "../widgets/icon.tsx";
import { moveAmongSiblings } from "../widgets/roving-focus.ts";
import { NotConnected } from "./not-connected.tsx";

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

const VIEWS: Record<Exclude<ViewName, "frames">, FunctionComponent<ViewProps>> = {
  polygons: PolygonsView,
  strategies: StrategiesView,
  styles: StylesView,
  problems: ProblemsView,
};

export function App({ tab }: { tab: InspectedTab }): JSX.Element {
  const status = useWatched(tab.link.status);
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
    const notConnected = <NotConnected tab={tab} status={status} />;
    // Recordings outlast the page, and can be read without one.
    if (name === "frames")
      return (
        <FramesView tab={tab} snapshot={snapshot} recorder={recorder} isActive={isActive} notConnected={notConnected} />
      );
    if (!snapshot) return isActive ? notConnected : <div />;
    const View = VIEWS[name];
    return (
      <View key={name === "styles" ? snapshot.site : snapshot.page} tab={tab} snapshot={snapshot} isActive={isActive} />
    );
  };

  return (
    <>
      <Toolbar tab={tab} snapshot={snapshot} recorder={recorder} />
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
            {content(name)}
          </section>
        ))}
      </main>
    </>
  );
}
