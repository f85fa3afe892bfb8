import "./toolbar.css";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Snapshot, View } from "../../extension/protocol/panel/requests.ts";
import type { InspectedTab } from "../connection/inspected-tab.ts";
import type { Recorder } from "../frames/recorder.ts";
import { Check } from "../widgets/check.tsx";
import { Choice } from "../widgets/choice.tsx";
import { Icon } from "../widgets/icon.tsx";
import { HeadSimulator } from "./head-simulator.tsx";

const PROJECTIONS = [
  ["stereo", "Stereo"],
  ["normal", "Mono"],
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
}

export function Toolbar({ tab, snapshot, recorder }: ToolbarProps): JSX.Element {
  const [chosen, setChosen] = useState(UNCHOSEN);
  const [showsHead, setShowsHead] = useState(false);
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
        <Check
          isOn={snapshot?.rendersModels ?? false}
          isDisabled={!snapshot}
          title="Draw the page’s models without entering VR"
          onChange={(wanted) => tab.command("renderModels", wanted)}
        >
          Render models
        </Check>
        {vr && fps > 0 && (
          <span class={`rate badge ${fps * budgetMs > 900 ? "good" : "warn"}`}>
            {vr.layout} · {fps.toFixed(0)} fps
          </span>
        )}
      </div>
      {showsHead && snapshot?.isOn && <HeadSimulator tab={tab} snapshot={snapshot} />}
    </header>
  );
}
