import "./toolbar.css";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Snapshot, View } from "../../engine/inspector/protocol/index.ts";
import type { InspectedTab } from "../connection/inspected-tab.ts";
import { useWatched } from "../connection/watched.ts";
import type { Recorder } from "../frames/recorder.ts";
import { Check } from "../widgets/check.tsx";
import { Choice } from "../widgets/choice.tsx";
import { Icon } from "../widgets/icon.tsx";
import { HeadSimulator } from "./head-simulator.tsx";
import { ViewerBar } from "./viewer-bar.tsx";

const PROJECTIONS = [
  ["stereo", "Stereo"],
  ["normal", "Mono"],
  ["anaglyph", "Anaglyph"],
  ["cross-eye", "Cross-eye"],
  ["half-width", "Half-width"],
] as const;
const LAYOUTS = [
  ["auto", "Auto"],
  ["panel", "Panel"],
  ["scene", "Scene"],
] as const;
const UNCHOSEN: View = { projection: null, layout: null };

interface ToolbarProps {
  tab: InspectedTab;
  snapshot: Snapshot | null;
  recorder: Recorder;
  isRemote: boolean;
}

export function Toolbar({ tab, snapshot, recorder, isRemote }: ToolbarProps): JSX.Element {
  const [chosen, setChosen] = useState(UNCHOSEN);
  const [showsHead, setShowsHead] = useState(isRemote);
  const [showsViewer, setShowsViewer] = useState(false);
  const peer = useWatched(tab.link.peer);
  const { isOn, vr } = snapshot ?? {};
  const view = vr?.view ?? chosen;
  const choose = (change: Partial<View>): void => {
    setChosen({ ...chosen, ...change });
    if (isOn) void tab.command("setView", { ...UNCHOSEN, ...change });
  };
  const { fps, budgetMs } = recorder.summary;
  return (
    <header>
      <div class="bar toolbar">
        <button
          type="button"
          class={isOn ? undefined : "primary"}
          disabled={!snapshot}
          onClick={() => (isOn ? tab.command("stop", null) : tab.command("start", chosen))}
        >
          <Icon name="viewer" />
          {isOn ? "Leave VR" : "Enter VR"}
        </button>
        <Choice
          label="Projection"
          options={PROJECTIONS}
          value={view.projection ?? "stereo"}
          isDisabled={!snapshot}
          onChange={(projection) => choose({ projection })}
        />
        <Choice
          label="Layout"
          options={LAYOUTS}
          value={view.layout ?? "auto"}
          isDisabled={!snapshot}
          onChange={(layout) => choose({ layout })}
        />
        <button
          type="button"
          aria-expanded={showsHead && !!isOn}
          disabled={!isOn}
          title="Simulate head movement"
          onClick={() => setShowsHead(!showsHead)}
        >
          <Icon name="head" />
          Head
        </button>
        <button
          type="button"
          aria-expanded={showsViewer && !!isOn}
          disabled={!isOn}
          title="Fit the picture to a viewer’s lenses"
          onClick={() => setShowsViewer(!showsViewer)}
        >
          <Icon name="lenses" />
          Viewer
        </button>
        <Check
          isOn={snapshot?.rendersModels ?? false}
          isDisabled={!snapshot}
          title="Draw the page’s models without entering VR"
          onChange={(wanted) => tab.command("renderModels", wanted)}
        >
          Render models
        </Check>
        {snapshot && peer === "library" && !isRemote && (
          <span class="badge accent" title="The page runs the engine itself">
            library
          </span>
        )}
        {vr && fps > 0 && (
          <span class={`rate badge ${fps * budgetMs > 900 ? "good" : "warn"}`}>
            {vr.layout} · {fps.toFixed(0)} fps
          </span>
        )}
      </div>
      {showsHead && snapshot?.isOn && <HeadSimulator tab={tab} snapshot={snapshot} />}
      {showsViewer && snapshot?.isOn && <ViewerBar tab={tab} snapshot={snapshot} />}
    </header>
  );
}
