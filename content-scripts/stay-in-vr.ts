import { listen, listenPastRewrites, messageOf, type Undo, undoAll } from "../engine/core/index.ts";
import type { Engine } from "../engine/runtime/index.ts";
import { resumeVr } from "../engine/runtime/index.ts";
import { takeBearing } from "../engine/vr/navigation/index.ts";
import { VR_TOGGLED } from "../extension/protocol/engine.ts";
import { handle, sendToBackground } from "../extension/protocol/message.ts";
import { CATCH_UP, GET_PLAN, SET_STAY } from "../extension/protocol/navigation.ts";
import { warnOfAccessGap } from "./access-notice.ts";
import { takeCover } from "./early-cover.ts";

/** Messages fail once the extension is gone, and VR then ends by itself. */
function ignore(): void {}

/** This page's part in keeping its tab in VR. The background remembers the tab; the page decides what to do. */
export function stayInVr(engine: Engine): void {
  /** A site's rule acts once a page, so that leaving VR holds through a single-page app's changes of address. */
  let hasBeenOn = false;
  /** A plan that was asked for before the user left VR still has the stay, so leavings are counted. */
  let leavings = 0;
  let hasFlatModels = false;
  let isResuming = false;
  let stopFollowing: Undo | undefined;

  const report = (): void => {
    const { session } = engine;
    // Between two sessions there is nothing new to say.
    if (engine.isOn && !session) return;
    if (!session) leavings++;
    sendToBackground(SET_STAY, session?.config.stayInVr ? takeBearing(session) : null).catch(ignore);
  };

  const catchUp = async (isRestored: boolean): Promise<void> => {
    if (document.contentType === "application/pdf") return;
    const leavingsBefore = leavings;
    const { stay, alwaysVr, flatModels } = await sendToBackground(GET_PLAN, null);
    if (flatModels && !hasFlatModels) engine.models.load().then((models) => models.renderFlat(), ignore);
    hasFlatModels ||= flatModels;
    if (leavings !== leavingsBefore) return takeCover()?.remove();
    const isWanted = stay !== null || (alwaysVr && (isRestored || !hasBeenOn));
    if (!isWanted) return isRestored ? engine.stop() : undefined;
    // A navigation clears the badge, also one that brings back a page that is still in VR.
    if (engine.session) sendToBackground(VR_TOGGLED, true).catch(ignore);
    if (isResuming || (engine.isOn && !isRestored)) return;
    hasBeenOn = isResuming = true;
    await resumeVr(engine, {}, stay?.bearing ?? null, takeCover()).catch((error: unknown) => {
      const advice = "Enter VR again from the toolbar.";
      engine.problems.report({ code: "vr-ended", place: location.href, cause: messageOf(error), advice });
    });
    isResuming = false;
    // A start that failed or was stopped is announced to no one.
    if (!engine.isOn) report();
  };

  // The page can make such an event too.
  const catchUpIfRestored = ({ persisted, isTrusted }: PageTransitionEvent): void => {
    if (persisted && isTrusted) catchUp(true).catch(ignore);
  };

  handle(CATCH_UP, () => void catchUp(false).catch(ignore));
  engine.sessionStarted.on((session, cleanup) => {
    // Nearly every navigation follows a click, and a message sent as the page goes may come too late.
    cleanup.add(session.gaze.clicked.on(report), session.configChanged.on(report), listen(window, "pagehide", report));
  });
  engine.toggled.on((isOn) => {
    hasBeenOn = true;
    takeCover()?.remove();
    report();
    stopFollowing?.();
    if (!isOn) return;
    stopFollowing = undoAll(
      listenPastRewrites(window, "pageshow", catchUpIfRestored),
      engine.session && !isResuming ? warnOfAccessGap(engine.session) : ignore,
    );
  });
}
