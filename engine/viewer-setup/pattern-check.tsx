import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { listen } from "../core/undo.ts";
import { eyeViews } from "../vr/optics/eye-views.ts";
import { testPattern } from "../vr/optics/test-pattern.ts";
import { holdScreen } from "../vr/view/hold-screen.ts";
import { Modal } from "./modal.tsx";
import { NudgeStepper } from "./nudge-stepper.tsx";
import type { SetupProps } from "./viewer-setup.tsx";

/** The test pattern, laid out by the same optics as VR. */
export function PatternCheck({ onClose, ...props }: SetupProps & { onClose(): void }): JSX.Element {
  const [size, setSize] = useState({ width: innerWidth, height: innerHeight });
  useEffect(() => listen(window, "resize", () => setSize({ width: innerWidth, height: innerHeight })), []);
  useEffect(() => holdScreen({ config: { projection: "stereo" } }), []);
  const views = eyeViews({ ...props.values, projection: "stereo", fov: 70 }, size);
  return (
    <Modal label="Test pattern" onClose={onClose}>
      {(["left", "right"] as const).map((side, index) => {
        const { left, top, width, height } = views[index];
        const box = { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` };
        return <div key={side} class="pattern" style={{ ...box, background: testPattern(views[index], side) }} />;
      })}
      <div class="row bar">
        <NudgeStepper {...props} />
        <button type="button" onClick={onClose}>
          Done
        </button>
      </div>
      {size.height > size.width && <p class="hint">Turn your phone sideways.</p>}
    </Modal>
  );
}
