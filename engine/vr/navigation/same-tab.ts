import { afterPage } from "../../core/dom/after-page.ts";
import { ancestry, matches } from "../../core/dom/nodes.ts";
import { swapAttribute } from "../../core/dom/swap-attribute.ts";
import { type Undo, undoAll } from "../../core/undo.ts";
import type { InputSession } from "../input/session.ts";
import { goTo, webUrl } from "./go-to.ts";

/** As long as a browser lets a real click open a window. */
const OPEN_AFTER_CLICK_MS = 5000;

/** A tab that the page asks for at any other time is one that the browser blocks, and must not take the page's place. */
export function followsClick({ gaze }: InputSession): boolean {
  return performance.now() - gaze.pointer.clickedAt < OPEN_AFTER_CLICK_MS;
}

/** Whether a link, form or `window.open` with this target would open a new tab. */
export function opensNewTab({ mirror }: InputSession, target: string): boolean {
  if (/^(|_self|_parent|_top)$/i.test(target) || target === window.name) return false;
  return ![...mirror.roots].some((root) => root.querySelector(`:is(iframe, frame)[name="${CSS.escape(target)}"]`));
}

/** The link around an element, and where it leads. */
export function linkAround(element: Element): { link: Element; url: URL } | null {
  const link = ancestry(element).find((other) => matches(other, "a[*|href], area[href]"));
  const url = link && webUrl(link.getAttribute("href") ?? link.getAttribute("xlink:href") ?? "", link.baseURI);
  return url ? { link, url } : null;
}

function targetOf(element: Element, name = "target"): string {
  return (
    element.getAttribute(name) ?? element.ownerDocument.querySelector("base[target]")?.getAttribute("target") ?? ""
  );
}

/** A dwell is no gesture, so the browser would block a new tab; and one that did open would not be in VR. */
export function keepToOneTab(session: InputSession): Undo {
  const { mirror, config } = session;
  const onClick = (event: Event): void => {
    const isAskedFor = followsClick(session) || navigator.userActivation?.isActive;
    const found = config.stayInVr && isAskedFor ? linkAround(event.target as Element) : null;
    if (!found || !opensNewTab(session, targetOf(found.link))) return;
    afterPage(event, () => {
      // The page's listeners may have changed the address.
      const { link, url } = linkAround(found.link) ?? found;
      if (link.hasAttribute("download")) return;
      event.preventDefault();
      goTo(url, { rel: link.getAttribute("rel") ?? "", referrerPolicy: link.getAttribute("referrerpolicy") ?? "" });
    });
  };
  const onSubmit = (event: SubmitEvent): void => {
    if (!config.stayInVr) return;
    afterPage(event, () => {
      const { submitter } = event;
      const [owner, name] = submitter?.hasAttribute("formtarget")
        ? [submitter, "formtarget"]
        : [event.target as Element, "target"];
      if (!opensNewTab(session, targetOf(owner, name))) return;
      // The browser reads the target right after this event, and a post can be sent in no other way.
      setTimeout(swapAttribute(owner, name, "_top"));
    });
  };
  return undoAll(mirror.listen(["click"], onClick), mirror.listen(["submit"], onSubmit));
}
