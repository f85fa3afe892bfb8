import { createHtml } from "../../../core/dom/nodes.ts";
import type { Undo } from "../../../core/undo.ts";
import type { HudSession } from "../session.ts";

export function showSensorNotice({ stage }: HudSession, text: string): Undo {
  const notices = stage.eyes.map(({ element, view }) => {
    const notice = element.appendChild(createHtml(document, "div", "vr__sensor-notice"));
    notice.textContent = text;
    Object.assign(notice.style, { left: `${view.centerX}px`, top: `${view.centerY}px` });
    return notice;
  });
  return () => {
    for (const notice of notices) notice.remove();
  };
}
