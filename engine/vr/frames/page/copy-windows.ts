import { createHtml } from "../../../core/dom/nodes.ts";
import { Cleanup } from "../../../core/undo.ts";

/** With both schemes on offer at each level, the copy is see-through wherever the frame itself is. */
const WINDOW_CSS =
  "position: fixed; inset: 0; width: 100%; height: 100%; border: 0; color-scheme: light dark; opacity: 0";

/** Puts a page of the host's over the stand-in in each eye. The top page's sheets do not reach in there. */
export function openCopyWindows(
  standIns: HTMLElement[],
  urlFor: (eye: number) => string,
): { show(): void; close(): void } {
  const cleanup = new Cleanup();
  const windows = standIns.map((standIn, eye) => {
    const frame = createHtml(standIn.ownerDocument, "iframe");
    frame.style.cssText = WINDOW_CSS;
    frame.tabIndex = -1;
    // A page with an embedder policy would otherwise refuse the copy, and be told its address in the report.
    frame.toggleAttribute("credentialless");
    frame.src = urlFor(eye);
    const { cssText } = standIn.style;
    cleanup.add(() => {
      frame.remove();
      standIn.style.cssText = cssText;
    });
    return standIn.appendChild(frame);
  });
  return {
    show() {
      for (const { style } of standIns)
        Object.assign(style, { visibility: "hidden", background: "none", colorScheme: "light dark" });
      for (const { style } of windows) Object.assign(style, { visibility: "visible", opacity: "" });
    },
    close: cleanup.run,
  };
}
