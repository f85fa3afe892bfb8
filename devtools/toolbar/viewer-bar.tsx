import type { JSX, TargetedSubmitEvent } from "preact";
import { useMemo, useState } from "preact/hooks";
import { messageOf } from "../../engine/core/index.ts";
import type { Optics } from "../../engine/inspector/protocol/index.ts";
import { NudgeStepper, ViewerSelect } from "../../engine/viewer-setup/index.ts";
import { parseViewer } from "../../engine/vr/optics/index.ts";
import { latestOnly } from "../connection/latest-only.ts";
import type { ViewProps } from "../connection/view.ts";
import { Check } from "../widgets/check.tsx";

/** Fits the picture to the lenses, while the phone stays in the viewer. */
export function ViewerBar({ tab, snapshot }: Omit<ViewProps, "isActive">): JSX.Element | null {
  // Quick presses add up, though the tab has not yet answered the first.
  const [wanted, setWanted] = useState<Optics | null>(null);
  const send = useMemo(() => latestOnly((optics: Optics) => tab.command("setOptics", optics)), [tab]);
  const optics = wanted ?? snapshot.vr?.optics;
  if (!optics) return null;
  const change = (changes: Partial<Optics>): void => {
    setWanted({ ...optics, ...changes });
    void send({ ...optics, ...changes }).then(() => setWanted(null));
  };
  const chooseTyped = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const viewer = String(new FormData(event.currentTarget).get("viewer")).trim();
    try {
      parseViewer(viewer, true);
      change({ viewer });
    } catch (error) {
      tab.failure.set(messageOf(error));
    }
  };
  return (
    <section class="bar viewer" aria-label="Viewer and lenses">
      <ViewerSelect viewer={optics.viewer} onChange={(viewer) => change({ viewer })} />
      <form onSubmit={chooseTyped}>
        <input
          type="text"
          name="viewer"
          class="grow"
          aria-label="Viewer link, code or measurements"
          placeholder="or its link, code, or spacing:62,distance:40"
        />
        <button type="submit">Use</button>
      </form>
      <span class="row">
        <span class="faint">Lens spacing</span>
        <NudgeStepper values={optics} onChange={change} />
      </span>
      <Check isOn={snapshot.showsTestPattern} onChange={(isOn) => tab.command("showTestPattern", isOn)}>
        Test pattern
      </Check>
    </section>
  );
}
