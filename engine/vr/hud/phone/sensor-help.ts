import { Cleanup, type Undo } from "../../../core/undo.ts";
import { isHandheld } from "../../optics/screen-metrics.ts";
import { sensorsGranted } from "../../tracking/sensor.ts";
import { tapped } from "../../view/hold-screen.ts";
import { showBanner } from "../notices/banner.ts";
import type { HudSession } from "../session.ts";

type Permission = "granted" | "denied" | "prompt";
type Policy = { allowsFeature(name: string): boolean };

const PATIENCE_MS = 2000;
const NOTICE_MS = 10_000;

function askPermission(): Promise<Permission> {
  const events = globalThis.DeviceOrientationEvent as { requestPermission?(): Promise<Permission> } | undefined;
  // It is refused outright when it would have to prompt and there was no tap.
  return events?.requestPermission?.().catch(() => "prompt" as const) ?? Promise.resolve("granted");
}

function explainSilence(permission: Permission): [cause: string, advice: string] {
  const { permissionsPolicy, featurePolicy } = document as { permissionsPolicy?: Policy; featurePolicy?: Policy };
  const policy = permissionsPolicy ?? featurePolicy;
  if (!isSecureContext) return ["Plain http pages get no motion sensors.", "Use https or localhost."];
  if (policy && !(policy.allowsFeature("gyroscope") && policy.allowsFeature("accelerometer"))) {
    return ["This site's policy forbids motion sensors.", "cssvr serve can proxy it without that policy."];
  }
  if (permission === "prompt") return ["Motion sensors need your permission.", "Tap the screen to allow them."];
  if (permission === "denied") return ["Permission for motion sensors was refused.", "Allow them in site settings."];
  return ["No motion data is arriving.", "The browser may block sensors, or this device may have no gyroscope."];
}

/** On a phone or tablet: asks for the sensors where that is needed, and says why if they stay silent. Drag works meanwhile. */
export function helpWithSensors(session: HudSession): Undo {
  const cleanup = new Cleanup();
  if (!isHandheld()) return cleanup.run;
  let permission: Permission = "prompt";
  let waitedMs = 0;
  let lastMs: number | undefined;
  let notice: Undo | undefined;

  const hideNotice = (): void => {
    notice?.();
    notice = undefined;
  };
  const ask = async (): Promise<void> => {
    const answer = await askPermission();
    if (answer === permission) return;
    permission = answer;
    if (answer === "granted") sensorsGranted.emit();
    waitedMs = 0;
    hideNotice();
  };
  // Counted in frames, so that a hidden tab or a long task is not taken for silence.
  const watch = (timeMs: number): void => {
    waitedMs += Math.min(timeMs - (lastMs ?? timeMs), 100);
    lastMs = timeMs;
    if (session.head.tracked) {
      cleanup.run();
    } else if (waitedMs > PATIENCE_MS + NOTICE_MS) {
      hideNotice();
    } else if (waitedMs > PATIENCE_MS && !notice) {
      const [cause, advice] = explainSilence(permission);
      session.problems.report({ code: "no-sensor", place: location.origin, cause, advice });
      notice = showBanner(session, `${cause} ${advice} Until then, drag to look around.`, "vr__sensor-notice");
    }
  };

  void ask();
  cleanup.add(
    hideNotice,
    session.stage.resized.on(hideNotice),
    session.loop.on("tracking", watch),
    tapped.on(() => permission !== "granted" && ask()),
  );
  return cleanup.run;
}
