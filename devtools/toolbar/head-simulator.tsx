import type { JSX, TargetedPointerEvent } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Angles } from "../../engine/math/index.ts";
import { latestOnly } from "../connection/latest-only.ts";
import type { ViewProps } from "../connection/view.ts";
import { Icon } from "../widgets/icon.tsx";

const AHEAD: Angles = { yaw: 0, pitch: 0, roll: 0 };
const AXES = [
  ["yaw", "Yaw", 180],
  ["pitch", "Pitch", 90],
  ["roll", "Roll", 90],
] as const;
const DEGREES_PER_PX = 0.5;
/** The degrees from the pad's middle to its edge. */
const PAD = { yaw: 90, pitch: 50 };

function place(degrees: number, reach: number): string {
  return `${50 + 50 * Math.max(-0.9, Math.min(0.9, degrees / reach))}%`;
}

export function HeadSimulator({ tab, snapshot }: Omit<ViewProps, "isActive">): JSX.Element {
  // The controls follow the hand at once, and the tab again when it has caught up.
  const [wanted, setWanted] = useState<Angles | null>(null);
  const send = useMemo(() => latestOnly((angles: Angles) => tab.command("look", angles)), [tab]);
  const head = wanted ?? snapshot.vr?.head ?? AHEAD;
  const look = (angles: Angles): void => {
    setWanted(angles);
    void send(angles).then(() => setWanted(null));
  };
  const drag = ({ currentTarget: pad, pointerId, clientX, clientY }: TargetedPointerEvent<HTMLElement>): void => {
    pad.setPointerCapture(pointerId);
    const move = (event: PointerEvent): void =>
      look({
        yaw: head.yaw + (event.clientX - clientX) * DEGREES_PER_PX,
        pitch: Math.max(-90, Math.min(90, head.pitch - (event.clientY - clientY) * DEGREES_PER_PX)),
        roll: head.roll,
      });
    pad.addEventListener("pointermove", move);
    pad.addEventListener("lostpointercapture", () => pad.removeEventListener("pointermove", move), { once: true });
  };
  return (
    <section class="bar head" aria-label="Head simulator">
      <div class="pad" title="Drag to turn the head" onPointerDown={drag}>
        <span
          style={{
            position: "absolute",
            left: place(head.yaw, PAD.yaw),
            top: place(-head.pitch, PAD.pitch),
            rotate: `${head.roll}deg`,
          }}
        >
          <Icon name="viewer" />
        </span>
      </div>
      <div class="sliders">
        {AXES.map(([axis, title, limit]) => (
          <label key={axis}>
            {title}
            <input
              type="range"
              aria-label={title}
              min={-limit}
              max={limit}
              value={head[axis]}
              onInput={(event) => look({ ...head, [axis]: event.currentTarget.valueAsNumber })}
            />
            <output aria-live="off">{Math.round(head[axis])}°</output>
          </label>
        ))}
      </div>
      <div class="actions">
        <button
          type="button"
          aria-pressed={snapshot.isSweeping}
          onClick={() => tab.command("sweep", !snapshot.isSweeping)}
        >
          Sweep
        </button>
        <button type="button" title="Make this way straight ahead" onClick={() => tab.command("recenter", null)}>
          Recentre
        </button>
      </div>
      <dl class="pointing">
        <dt class="faint">Motion sensor</dt>
        <dd>{snapshot.vr?.isTracked ? "steering" : "no readings"}</dd>
        <dt class="faint">Looking at</dt>
        <dd class="cut">{snapshot.vr?.gazedAt ? <code>{snapshot.vr.gazedAt}</code> : "nothing"}</dd>
      </dl>
    </section>
  );
}
