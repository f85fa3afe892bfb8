import { isDocument } from "../dom/nodes.ts";
import { goTo, webUrl } from "../navigation/go-to.ts";
import { opensNewTab } from "../navigation/same-tab.ts";
import { WINDOW_ANSWERED, WINDOW_CALLED, type WindowCall } from "../navigation/window-hook.ts";
import { listen, type Undo } from "../undo.ts";
import type { Hud } from "./hud.ts";
import { PageDialogs } from "./page-dialogs.ts";

/** As long as a browser lets a real click open a window. */
const OPEN_AFTER_CLICK_MS = 5000;

function readCall(detail: unknown): WindowCall | null {
  try {
    return (JSON.parse(String(detail)) as unknown[]).map(String) as WindowCall;
  } catch {
    return null;
  }
}

/** `null` if the window was opened in this tab, `undefined` if it is left to the browser. */
function openHere(hud: Hud, owner: Document, [address = "", target, features = ""]: string[]): null | undefined {
  const { session } = hud;
  const followsClick = performance.now() - session.gaze.pointer.clickedAt < OPEN_AFTER_CLICK_MS;
  if (!session.config.stayInVr || !followsClick || !opensNewTab(session, target || "_blank")) return undefined;
  // A blank window, or one with a size, is there to talk to the page, which must therefore stay.
  const url = address && !/width|height|popup/i.test(features) ? webUrl(address, owner.baseURI) : null;
  if (url) goTo(url, { rel: /noreferrer/i.test(features) ? "noreferrer" : "" });
  else hud.note("The page wants a window of its own, which cannot be shown in VR.");
  return url ? null : undefined;
}

/** Answers the page's `window.open`, `alert`, `confirm` and `prompt` in VR. */
export function answerWindowCalls(hud: Hud): Undo {
  const dialogs = new PageDialogs(hud);
  return hud.session.mirror.watchRoots((root) => {
    if (!isDocument(root)) return undefined;
    return listen<CustomEvent>(root, WINDOW_CALLED, ({ detail }) => {
      const call = readCall(detail);
      if (!call) return;
      const answer = call[0] === "open" ? openHere(hud, root, call.slice(1)) : dialogs.answer(call);
      if (answer !== undefined)
        root.dispatchEvent(new CustomEvent(WINDOW_ANSWERED, { detail: JSON.stringify(answer) }));
    });
  });
}
