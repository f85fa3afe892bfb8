import { createHtml } from "../../../core/dom/nodes.ts";
import { Cleanup, listen, type Undo } from "../../../core/undo.ts";
import { isPhone } from "../../optics/screen-metrics.ts";
import type { HudSession } from "../session.ts";
import css from "./phone.css?inline";

const COVER_DEPTH_CM = 10;
const TAP_EVENTS = ["pointerdown", "pointerup", "touchstart", "touchend", "mousedown", "mouseup", "click"];

/** What a phone needs around the picture: the centre line, a "turn your phone" screen, and a way out with no keys. */
export function showViewerGuides({ stage, gaze, config, stop }: HudSession): Undo {
  const cleanup = new Cleanup();
  if (!isPhone()) return cleanup.run;
  cleanup.add(stage.addStyle(css));
  const add = (className: string, text = ""): HTMLElement => {
    const element = stage.root.appendChild(createHtml(document, "div", className));
    element.textContent = text;
    cleanup.add(() => element.remove());
    return element;
  };
  /** Taps on the element neither click what the gaze is on nor bubble to the page. */
  const keepTaps = (element: HTMLElement): void => {
    element.toggleAttribute("data-vr-touch");
    cleanup.add(...TAP_EVENTS.map((type) => listen(element, type, (event) => event.stopPropagation())));
  };

  if (config.projection === "stereo") {
    add("vr__center-line");
    // An iPhone has full screen for videos only.
    const offer = document.fullscreenEnabled ? "\n\nTap for full screen." : "";
    const turn = add("vr__turn-phone", `Turn your phone sideways and put it in the viewer.${offer}`);
    const update = (): void => {
      turn.style.display = stage.size.height > stage.size.width ? "" : "none";
    };
    update();
    cleanup.add(stage.resized.on(update));
    // Nothing can be seen behind this screen, so neither a tap nor a dwell may click there.
    keepTaps(turn);
    const cover = { element: turn, depth: COVER_DEPTH_CM, region: { copies: [], clickable: false } };
    cleanup.add(gaze.addDisplay(() => (turn.style.display ? null : cover)));
  }

  const leave = add("vr__leave", "\u00d7");
  keepTaps(leave);
  cleanup.add(listen(leave, "click", stop));
  return cleanup.run;
}
