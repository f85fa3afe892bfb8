import { Cleanup, createHtml, listen, type Undo } from "../engine/core/index.ts";
import type { Session } from "../engine/vr/session/index.ts";
import { sendToBackground } from "../extension/protocol/message.ts";
import { GET_ACCESS_GAP, OPEN_OPTIONS } from "../extension/protocol/navigation.ts";

const SHOWN_MS = 12_000;
const CHECK_INTERVAL_MS = 250;
const LINKS_LOOKED_AT = 300;
/** A low screen has no room above or below the panel, but has some between the eyes. */
const PLACES = ["top", "between", "bottom"];
const CSS = `
.vr__access-notice { position: absolute; left: 50%; display: flex; align-items: center; gap: 8px 12px;
  width: max-content; max-width: calc(100% - 130px); padding: 4px 4px 4px 14px; border-radius: 12px; font-size: 14px;
  background: #27324e; translate: -50%;
  &[data-place="top"] { top: 4px }
  &[data-place="bottom"] { bottom: 4px }
  &[data-place="between"] { bottom: 4px; flex-direction: column; width: 92px; padding: 8px; font-size: 13px; text-align: center }
  & b { padding: 9px 14px; border-radius: 9px; color: #04202b; background: #5ee0ff; cursor: pointer } }`;

function leadsElsewhere(): boolean {
  const links = Array.prototype.slice.call(document.links, 0, LINKS_LOOKED_AT) as HTMLAnchorElement[];
  return links.some(({ protocol, origin }) => protocol.startsWith("http") && origin !== location.origin);
}

function sharedArea(...boxes: DOMRect[]): number {
  const shared = (from: "left" | "top", to: "right" | "bottom"): number =>
    Math.max(0, Math.min(...boxes.map((box) => box[to])) - Math.max(...boxes.map((box) => box[from])));
  return shared("left", "right") * shared("top", "bottom");
}

/** Moves the notice off the panel, the hint, the menu and the keyboard, or to where it covers least of them. */
function keepClear({ stage }: Session, notice: HTMLElement): void {
  const inUse = stage.eyes.flatMap(({ element, camera }) =>
    [
      ...camera.querySelectorAll(".vr__surface"),
      ...(stage.sceneRoot ? [] : element.querySelectorAll(".vr__frame")),
    ].map((shown) => [shown.getBoundingClientRect(), element.getBoundingClientRect()]),
  );
  let best = { place: notice.dataset.place, area: Number.POSITIVE_INFINITY };
  for (const place of new Set([best.place ?? PLACES[0], ...PLACES])) {
    notice.dataset.place = place;
    const box = notice.getBoundingClientRect();
    const area = inUse.reduce((sum, boxes) => sum + sharedArea(box, ...boxes), 0);
    if (area === 0) return;
    if (area < best.area) best = { place, area };
  }
  notice.dataset.place = best.place;
}

function show(session: Session, text: string, cleanup: Cleanup): void {
  const { stage, gaze, loop } = session;
  const notice = stage.root.appendChild(createHtml(document, "div", "vr__access-notice"));
  const button = Object.assign(createHtml(document, "b"), { textContent: "Allow…" });
  button.toggleAttribute("data-vr-touch");
  notice.append(text, button);
  const allow = ({ type, isTrusted }: Event): unknown =>
    type === "click" && isTrusted && sendToBackground(OPEN_OPTIONS, null);
  const untilMs = performance.now() + SHOWN_MS;
  let checkedAtMs = Number.NEGATIVE_INFINITY;
  cleanup.add(
    () => notice.remove(),
    stage.addStyle(CSS),
    listen(button, "click", allow),
    stage.inertControlTouched.on((control, event) => control === button && allow(event)),
    gaze.clicked.on(cleanup.run),
    loop.on("gaze", (timeMs) => {
      if (timeMs > untilMs) return cleanup.run();
      if (timeMs - checkedAtMs < CHECK_INTERVAL_MS) return;
      checkedAtMs = timeMs;
      keepClear(session, notice);
    }),
  );
  keepClear(session, notice);
}

/** As VR starts, while the phone is still in the hand: says which of this page's links would end it. */
export function warnOfAccessGap(session: Session): Undo {
  const cleanup = new Cleanup();
  if (!session.config.stayInVr || session.config.projection !== "stereo") return cleanup.run;
  sendToBackground(GET_ACCESS_GAP, null).then(
    (gap) => {
      if (gap === "none" || (gap === "all" ? document.links.length === 0 : !leadsElsewhere())) return;
      show(
        session,
        `Links ${gap === "all" ? "" : "to other sites "}will end VR until CSS VR has access to them.`,
        cleanup,
      );
    },
    () => {},
  );
  return cleanup.run;
}
