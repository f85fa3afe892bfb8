import type { Undo } from "../../../core/undo.ts";
import { scrollAtGaze } from "../scrolling/scroll.ts";
import type { InputSession } from "../session.ts";

const SEARCH_INTERVAL_MS = 500;
const DEAD_ZONE = 0.2;
const FULL_SPEED_PX_PER_S = 1100;
const MAX_FRAME_MS = 100;
/** In the standard mapping. */
const BUTTONS = { a: 0, b: 1, x: 2, y: 3, leftTrigger: 6, rightTrigger: 7, up: 12, down: 13, left: 14, right: 15 };

function readPads(): Gamepad[] {
  try {
    return [...navigator.getGamepads()].filter((pad) => pad !== null);
  } catch {
    // Plain http, or a site whose policy forbids gamepads.
    return [];
  }
}

/** The stick that is pushed furthest, eased so that small pushes are fine. Only standard pads have a second one. */
function lean(pads: Gamepad[], axis: number): number {
  const values = pads.flatMap(({ axes, mapping }) => [
    axes[axis] ?? 0,
    (mapping === "standard" && axes[axis + 2]) || 0,
  ]);
  const [value] = values.sort((a, b) => Math.abs(b) - Math.abs(a));
  return Math.abs(value) < DEAD_ZONE ? 0 : value * Math.abs(value);
}

/**
 * A or the right trigger clicks, X right-clicks, the left trigger drags, B calls `goBack`, Y recentres, and the sticks
 * and the cross scroll.
 */
export function handleGamepads(session: InputSession, goBack: () => void): Undo {
  const { gaze, head, loop } = session;
  const commands = new Map([
    [BUTTONS.a, () => gaze.click()],
    [BUTTONS.rightTrigger, () => gaze.click()],
    [BUTTONS.x, () => gaze.click(2)],
    [BUTTONS.leftTrigger, () => gaze.grab(gaze.lookNow())],
    [BUTTONS.b, goBack],
    [BUTTONS.y, () => head.recenter()],
  ]);
  /** `null` without a pad. A button that is down when one appears woke it, or was pressed on the page before. */
  let held: number[] | null = null;
  let readAt = Number.NEGATIVE_INFINITY;

  return loop.on("gaze", (timeMs) => {
    if (!held && timeMs - readAt < SEARCH_INTERVAL_MS) return;
    const step = (Math.min(timeMs - readAt, MAX_FRAME_MS) * FULL_SPEED_PX_PER_S) / 1000;
    readAt = timeMs;
    const pads = readPads();
    const before = held;
    const down = Object.values(BUTTONS).filter((button) => pads.some((pad) => pad.buttons[button]?.pressed));
    held = pads.length > 0 ? down : null;
    const isLetGo = before?.includes(BUTTONS.leftTrigger) && !down.includes(BUTTONS.leftTrigger);
    if (isLetGo && gaze.pointer.isDown) gaze.click();
    if (down.includes(BUTTONS.leftTrigger)) gaze.rest();
    if (!before || !held) return;
    for (const button of down) if (!before.includes(button)) commands.get(button)?.();
    const cross = (less: number, more: number): number =>
      (Number(down.includes(more)) - Number(down.includes(less))) / 2;
    const x = (lean(pads, 0) || cross(BUTTONS.left, BUTTONS.right)) * step;
    const y = (lean(pads, 1) || cross(BUTTONS.up, BUTTONS.down)) * step;
    if ((x || y) && scrollAtGaze(session, x, y)) gaze.rest();
  });
}
