import { Cleanup, createHtml, listen, type Undo } from "../engine/core/index.ts";
import type { Session } from "../engine/vr/session/index.ts";
import { sendToBackground } from "../extension/protocol/message.ts";
import { GET_ACCESS_GAP, OPEN_OPTIONS } from "../extension/protocol/navigation.ts";

const SHOWN_MS = 12_000;
const LINKS_LOOKED_AT = 300;
const CSS = `
.vr__access-notice { position: absolute; top: 4px; left: 50%; display: flex; align-items: center; gap: 12px;
  width: max-content; max-width: calc(100% - 130px); padding: 4px 4px 4px 14px; border-radius: 12px; font-size: 14px;
  background: #27324e; translate: -50%; }
.vr__access-notice b { padding: 9px 14px; border-radius: 9px; color: #04202b; background: #5ee0ff; cursor: pointer; }`;

function leadsElsewhere(): boolean {
  const links = Array.prototype.slice.call(document.links, 0, LINKS_LOOKED_AT) as HTMLAnchorElement[];
  return links.some(({ protocol, origin }) => protocol.startsWith("http") && origin !== location.origin);
}

function show({ stage, gaze, loop }: Session, text: string, cleanup: Cleanup): void {
  const notice = stage.root.appendChild(createHtml(document, "div", "vr__access-notice"));
  const button = Object.assign(createHtml(document, "b"), { textContent: "Allow…" });
  button.toggleAttribute("data-vr-touch");
  notice.append(text, button);
  const untilMs = performance.now() + SHOWN_MS;
  cleanup.add(
    () => notice.remove(),
    stage.addStyle(CSS),
    listen(button, "click", ({ isTrusted }) => isTrusted && sendToBackground(OPEN_OPTIONS, null)),
    gaze.clicked.on(cleanup.run),
    loop.on("gaze", (timeMs) => timeMs > untilMs && cleanup.run()),
  );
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
