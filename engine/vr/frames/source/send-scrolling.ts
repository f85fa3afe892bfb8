import { isDocument } from "../../../core/dom/nodes.ts";
import { undoAll } from "../../../core/undo.ts";
import type { CopySession } from "../../mirror/session.ts";
import type { Handlers } from "../link/messages.ts";
import type { INPUTS } from "../link/protocol.ts";
import { scrollerOf, scrollPlaceOf, scrollToPlace } from "../link/scroll-place.ts";
import type { Outbox, Sender } from "./outbox.ts";

/** The user scrolls the copies and the frame follows; when the frame scrolls itself, the copies follow. */
export function sendScrolling({ mirror }: CopySession, out: Outbox): Sender & { inputs: Handlers<typeof INPUTS> } {
  const due = new Set<Node>();
  const unsearched = new Set<ParentNode>();
  /** Where each box was when it last agreed with its copies. */
  const agreed = new WeakMap<Element, string>();
  const offsetsOf = (box: Element): string => `${box.scrollLeft} ${box.scrollTop}`;

  return {
    inputs: {
      "scroll-by": (...values) => out.add("scroll-by", ...values),
      scrolled(id, place) {
        const box = scrollerOf(out.liveAt(id));
        if (!box) return;
        scrollToPlace(box, place);
        agreed.set(box, offsetsOf(box));
      },
    },
    send() {
      for (const root of unsearched) {
        for (const box of [root, ...root.querySelectorAll("*")] as Element[]) {
          if (!isDocument(box) && !box.scrollTop && !box.scrollLeft) continue;
          agreed.delete(box);
          due.add(box);
        }
      }
      unsearched.clear();
      for (const node of due) {
        const box = scrollerOf(node);
        if (!box || offsetsOf(box) === (agreed.get(box) ?? "0 0")) continue;
        agreed.set(box, offsetsOf(box));
        out.add("scrolled", out.idOfLive(node), scrollPlaceOf(box));
      }
      due.clear();
    },
    stop: undoAll(
      mirror.watchRoots((live) => void unsearched.add(live)),
      mirror.refreshed.on((live) => "querySelectorAll" in live && unsearched.add(live as Element)),
      mirror.listen(["scroll"], ({ target }) => due.add(target as Node)),
    ),
  };
}
