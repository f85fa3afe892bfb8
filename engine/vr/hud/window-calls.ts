import { isDocument } from "../../core/dom/nodes.ts";
import type { Undo } from "../../core/undo.ts";
import { answer } from "../mirror/hook/questions.ts";
import { goTo, webUrl } from "../navigation/go-to.ts";
import { followsClick, opensNewTab } from "../navigation/same-tab.ts";
import type { Hud } from "./hud.ts";
import { PageDialogs } from "./page-dialogs.ts";
import { withChunk } from "./with-chunk.ts";

const OWN_WINDOW =
  "The page wants a window of its own, which cannot be shown in VR. If none opened, step out and press again.";

/** `null` if the window was opened in this tab, `undefined` if it is left to the browser. */
function openHere(hud: Hud, owner: Document, [address = "", target, features = ""]: string[]): null | undefined {
  const { session } = hud;
  if (!session.config.stayInVr || !followsClick(session) || !opensNewTab(session, target || "_blank")) return undefined;
  // A blank window, or one with a size, is there to talk to the page, which must therefore stay.
  const url = address && !/width|height|popup/i.test(features) ? webUrl(address, owner.baseURI) : null;
  if (url) goTo(url, { rel: /noreferrer/i.test(features) ? "noreferrer" : "" });
  else withChunk(hud, "widgets", ({ offerStepOut }) => offerStepOut(hud, OWN_WINDOW));
  return url ? null : undefined;
}

/** Answers the page's `window.open`, `alert`, `confirm` and `prompt` in VR. */
export function answerWindowCalls(hud: Hud): Undo {
  const dialogs = new PageDialogs(hud);
  return hud.session.mirror.watchRoots((root) => {
    if (!isDocument(root)) return undefined;
    return answer(root, {
      open: (_, ...args) => openHere(hud, root, args),
      alert: (_, text) => dialogs.answer("alert", text),
      confirm: (_, text) => dialogs.answer("confirm", text),
      prompt: (_, text, suggestion) => dialogs.answer("prompt", text, suggestion),
    });
  });
}
