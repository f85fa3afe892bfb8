import { ancestry, createHtml, HTML_NAMESPACE, matches } from "../../../../core/dom/nodes.ts";
import { listen, type Undo, undoAll } from "../../../../core/undo.ts";
import type { Platform } from "../../../environment/platform.ts";
import { focusPath } from "../../../mirror/state/focus.ts";

const CHECK_INTERVAL_MS = 250;
/** At the top, because a page's questions tend to have their buttons at the bottom. */
const BUTTON_CSS = `all: initial; position: fixed; inset: 8px auto auto 50%; translate: -50%; z-index: 2147483647;
  padding: 13px 22px; border: 2px solid #04202b; border-radius: 26px; font: 600 17px/1.2 system-ui, sans-serif;
  color: #04202b; background: #5ee0ff; box-shadow: 0 2px 12px #0008; cursor: pointer; outline: revert`;
const KEPT_FROM_PAGE = ["pointerdown", "pointerup", "mousedown", "mouseup", "touchstart", "touchend", "click"];

/** A modal dialog makes everything but its own descendants inert. Focus leads to the topmost one. */
function openModal(platform: Platform): Element | undefined {
  const aroundFocus = ancestry(focusPath(platform).findLast(({ ownerDocument }) => ownerDocument === document) ?? null);
  return (
    aroundFocus.find((box) => matches(box, "dialog:modal")) ?? [...document.querySelectorAll("dialog:modal")].at(-1)
  );
}

/** The one thing that VR leaves on the flat page while the user has stepped out. */
export function showReturnButton(platform: Platform, onPress: () => void): Undo {
  const host = document.createElementNS(HTML_NAMESPACE, "cssvr-overlay");
  host.style.cssText = "all: initial !important; display: contents !important";
  const button = Object.assign(createHtml(document, "button"), { textContent: "Return to VR", popover: "manual" });
  button.style.cssText = BUTTON_CSS;
  host.attachShadow({ mode: "closed" }).append(button);

  const keepInReach = (): void => {
    // The extension has gone, and there is no VR to return to.
    if (platform.isAlive?.() === false) return remove();
    const parent = openModal(platform) ?? document.documentElement;
    if (host.parentNode !== parent) parent.append(host);
    button.togglePopover(true);
  };
  const timer = setInterval(keepInReach, CHECK_INTERVAL_MS);
  const remove = undoAll(
    () => host.remove(),
    () => clearInterval(timer),
    ...KEPT_FROM_PAGE.map((type) => listen(button, type, (event) => event.stopPropagation())),
    listen(button, "click", onPress),
  );
  keepInReach();
  return remove;
}
