import { listen, type Undo, undoAll } from "../../../core/undo.ts";
import type { HudSession } from "../session.ts";
import { showBanner } from "./banner.ts";

/** A quick page needs no word. */
const DELAY_MS = 300;
/** Nothing says that a navigation turned out to be a download, or had no content. */
const LONGEST_MS = 20_000;

type NavigateEvent = Event & { destination: { url: string; sameDocument: boolean }; downloadRequest: string | null };

/** The old page stays until the server answers. This says meanwhile that the next one is on its way. */
export function showLoading(session: HudSession): Undo {
  const { navigation } = window as { navigation?: EventTarget };
  let timers: ReturnType<typeof setTimeout>[] = [];
  let hide: Undo | undefined;
  const end = (): void => {
    timers.forEach(clearTimeout);
    hide?.();
  };
  const begin = (name: string): void => {
    end();
    const show = (): void => {
      hide = showBanner(session, `Loading ${name}`, "vr__loading");
    };
    timers = [setTimeout(show, DELAY_MS), setTimeout(end, LONGEST_MS)];
  };
  const onNavigate = ({ destination, downloadRequest }: NavigateEvent): void => {
    const { protocol, host } = new URL(destination.url);
    if (!destination.sameDocument && downloadRequest === null && /^(https?|file):/.test(protocol)) begin(host);
  };
  return undoAll(
    end,
    listen(window, "pagehide", end),
    ...(navigation
      ? [
          listen(navigation, "navigate", onNavigate),
          listen(navigation, "navigatesuccess", end),
          listen(navigation, "navigateerror", end),
        ]
      : [listen(window, "beforeunload", () => begin("the next page"))]),
  );
}
