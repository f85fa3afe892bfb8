import { listenPastRewrites } from "../../core/dom/listen-past-rewrites.ts";
import { Signal } from "../../core/signal.ts";
import { type Undo, undoAll } from "../../core/undo.ts";
import { isPhone } from "../optics/screen-metrics.ts";

/** Missing from the DOM types because desktop browsers always refuse. */
type LockableOrientation = ScreenOrientation & { lock?(orientation: "landscape"): Promise<void> };

/** After a real tap or click on the overlay, once the page has had the gaze click that it stands for. */
export const tapped = new Signal();

/** Asking for full screen uses up the tap's user activation, so the page's own timers and promises get it first. */
const AFTER_TAP_MS = 250;

/** Any of these may be refused (no gesture, low battery, the site's policy), and VR works without them. */
function refused(): void {}

/** Keeps a phone's screen on and, for a viewer, full and sideways. What is lost comes back with the next tap. */
class ScreenHold {
  #wakeLock: Promise<WakeLockSentinel | undefined> | undefined;
  #isOurFullscreen = false;
  #isLocked = false;
  #isReleased = false;

  stayAwake(): void {
    if (this.#wakeLock || document.hidden) return;
    const forget = (): undefined => {
      this.#wakeLock = undefined;
    };
    this.#wakeLock = navigator.wakeLock?.request("screen").then((lock) => {
      lock.addEventListener("release", forget);
      return lock;
    }, forget);
  }

  async fillScreen(): Promise<void> {
    if (!document.fullscreenElement) {
      await document.documentElement.requestFullscreen({ navigationUI: "hide" });
      this.#isOurFullscreen = true;
    }
    if (this.#isReleased) return this.release();
    this.#isLocked = true;
    await (screen.orientation as LockableOrientation).lock?.("landscape");
  }

  release(): void {
    this.#isReleased = true;
    this.#wakeLock?.then((lock) => lock?.release()).catch(refused);
    if (this.#isOurFullscreen && document.fullscreenElement === document.documentElement) {
      document.exitFullscreen().catch(refused);
    }
    try {
      if (this.#isLocked) screen.orientation.unlock();
    } catch {
      // A browser that cannot lock cannot unlock either.
    }
  }
}

/** Lasts as long as VR is on, not one session, because getting full screen back would need another tap. */
export function holdScreen({ config }: { config: { readonly projection: string } }): Undo {
  if (!isPhone()) return () => {};
  const hold = new ScreenHold();
  const take = (): void => {
    hold.stayAwake();
    const mayAsk = navigator.userActivation?.isActive ?? true;
    if (config.projection !== "normal" && mayAsk) hold.fillScreen().catch(refused);
  };
  let timer: ReturnType<typeof setTimeout> | undefined;
  take();
  return undoAll(
    () => clearTimeout(timer),
    () => hold.release(),
    tapped.on(() => {
      clearTimeout(timer);
      timer = setTimeout(take, AFTER_TAP_MS);
    }),
    listenPastRewrites(document, "visibilitychange", () => hold.stayAwake()),
  );
}
