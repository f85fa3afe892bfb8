import { listenPastRewrites } from "../core/dom/listen-past-rewrites.ts";
import { messageOf } from "../core/problems.ts";
import type { Undo } from "../core/undo.ts";
import type { Engine } from "../runtime/engine.ts";
import { resumeVr } from "../runtime/resume.ts";
import type { Config } from "../vr/environment/options.ts";
import { takeBearing } from "../vr/navigation/bearing.ts";
import { cameByHistory } from "../vr/navigation/came-by-history.ts";
import type { Session } from "../vr/session/session.ts";
import type { Api } from "./api.ts";
import { loadStay, saveStay } from "./stored-stay.ts";

export interface ResumableApi extends Api {
  /** Enters VR if the tab's last page on this origin was in VR, and says whether it did. The script tag calls it itself. */
  resume(): Promise<boolean>;
}

/** These stay with the page that they were given on. The rest, `fov` included, go on to the next. */
const BOUND_TO_PAGE = ["root", "layout", "stereoPitch", "cameraHeight"];
const MAX_PAGES = 20;
/** A page opened later than this, other than by going back, was not reached from VR. */
const MAX_GAP_MS = 60_000;

function leaveStay(session: Session, givenNames: Set<string>): void {
  if (!session.config.stayInVr) return saveStay(null);
  const { root } = session.config;
  const config = {
    ...session.config,
    root: typeof root === "string" ? root : root?.id ? `#${CSS.escape(root.id)}` : null,
  };
  const given = (ofScene: boolean): Partial<Config> =>
    Object.fromEntries(
      Object.entries(config).filter(([name]) => givenNames.has(name) && BOUND_TO_PAGE.includes(name) === ofScene),
    );
  const others = (loadStay()?.pages ?? []).filter(([path]) => path !== location.pathname).slice(-MAX_PAGES);
  saveStay({
    leftAt: Date.now(),
    bearing: takeBearing(session),
    shared: given(false),
    pages: [...others, [location.pathname, given(true)]],
  });
}

/** Keeps the library in VR from page to page of one origin. */
export function resumable(api: Api, engine: Engine): ResumableApi {
  const givenNames = new Set<string>();
  const note = (config: Partial<Config> | undefined): void => {
    for (const name of Object.keys(config ?? {})) givenNames.add(name);
  };
  let stopFollowing: Undo | undefined;

  const resume = async (isRestored: boolean): Promise<boolean> => {
    // Frames share the tab's storage, but the stay is the tab's.
    const stay = window === top ? loadStay() : null;
    if (!stay) {
      if (isRestored) await engine.stop();
      return false;
    }
    if (!isRestored && !cameByHistory() && Date.now() - stay.leftAt > MAX_GAP_MS) {
      saveStay(null);
      return false;
    }
    const config = { ...stay.shared, ...new Map(stay.pages).get(location.pathname) };
    note(config);
    try {
      await resumeVr(engine, config, stay.bearing);
    } catch (error) {
      const advice = "Enter VR again.";
      engine.problems.report({ code: "vr-ended", place: location.href, cause: messageOf(error), advice });
    }
    // A start that failed or was stopped is announced to no one.
    if (!engine.isOn) saveStay(null);
    return engine.isOn;
  };

  // The back/forward cache gives a page back as it was left, though VR may have been switched since.
  const resumeWhenRestored = (event: PageTransitionEvent): void => void (event.persisted && resume(true));

  engine.toggled.on((isOn) => {
    if (window !== top) return;
    stopFollowing?.();
    if (!isOn) {
      givenNames.clear();
      return saveStay(null);
    }
    const record = (): void => void (engine.session && leaveStay(engine.session, givenNames));
    // A page that comes out of the cache may look for the stay before this one hears that it is hidden.
    record();
    stopFollowing = listenPastRewrites(window, "pagehide", () => {
      record();
      addEventListener("pageshow", resumeWhenRestored);
    });
  });

  return {
    ...api,
    start(config) {
      note(config);
      return api.start(config);
    },
    configure(changes) {
      note(changes);
      return api.configure(changes);
    },
    resume() {
      addEventListener("pageshow", resumeWhenRestored);
      return resume(false);
    },
  };
}
