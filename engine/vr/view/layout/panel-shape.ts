import { styleOf } from "../../../core/dom/nodes.ts";
import { listen, type Undo, undoAll } from "../../../core/undo.ts";
import type { ViewSession } from "../session.ts";

/** A body's margins or a stray line make many an app scroll a little. */
const LEAST_RANGE_PX = 64;
/** Less than this is a shadow, a lifted box, or the gutter of a grid. */
const TOLERATED_OVERFLOW_PX = 16;
const CHECK_INTERVAL_MS = 250;
/** A new page or route may fill in for this long. After that, a panel in use is never taken away. */
const SETTLING_MS = 3000;
/** The marker beside the panel takes the scrollbar's place. */
const OWN_SHAPE_CSS = "html { scrollbar-width: none !important }";

function scrollsAsDocument(): boolean {
  const root = document.scrollingElement;
  return root !== null && root.scrollHeight - root.clientHeight > LEAST_RANGE_PX;
}

function overflowOf({ scrollingElement, body }: Document): number {
  return Math.max(
    ...[scrollingElement, body].map((box) => (box ? box.scrollWidth - (scrollingElement?.clientWidth ?? 0) : 0)),
  );
}

/** A page that hides its overflow, and has some in its own layout too, keeps a drawer or an ornament there. */
function overflows(eye: Document): boolean {
  if (overflowOf(eye) <= TOLERATED_OVERFLOW_PX) return false;
  const isHidden = [eye.documentElement, eye.body].some((box) => box && /hidden|clip/.test(styleOf(box).overflowX));
  return !isHidden || overflowOf(document) <= TOLERATED_OVERFLOW_PX;
}

/** Gives a page that scrolls as a document a panel that is shaped for reading, if it fits on one. */
export function choosePanelShape({
  layout,
  config,
  configChanged,
  stage,
  mirror,
  styles,
  scroll,
  loop,
}: ViewSession): Undo {
  if (layout !== "panel") return () => {};
  let [route, routedAtMs] = ["", 0];
  let hasOverflowed = false;
  let [isStale, checkedAtMs] = [false, 0];
  let removeCss: Undo | undefined;

  const setShape = (isOwn: boolean): void => {
    if (isOwn === stage.hasOwnShape) return;
    removeCss?.();
    removeCss = isOwn && stage.hasClassicScrollbars ? styles.addEyeCss(OWN_SHAPE_CSS, "document") : undefined;
    stage.hasOwnShape = isOwn;
  };
  const check = (): void => {
    [isStale, checkedAtMs] = [false, performance.now()];
    if (route !== location.pathname) [route, routedAtMs, hasOverflowed] = [location.pathname, checkedAtMs, false];
    if (config.panelShape !== "auto") return setShape(false);
    // An open dialog often stops the page from scrolling for a while.
    if (stage.hasOwnShape && checkedAtMs - routedAtMs > SETTLING_MS) return;
    const isWanted = !hasOverflowed && (scrollsAsDocument() || (stage.hasOwnShape && isLocked()));
    if (isWanted && !stage.hasOwnShape) routedAtMs = checkedAtMs;
    setShape(isWanted);
    if (!isWanted || !stage.documents[0].documentElement) return;
    scroll.settle();
    hasOverflowed = overflows(stage.documents[0]);
    if (hasOverflowed) setShape(false);
    scroll.settle();
  };
  const isLocked = (): boolean => document.body !== null && styleOf(document.body).position === "fixed";
  const markStale = (): void => {
    isStale = true;
  };
  const startOver = (): void => {
    route = "";
    check();
  };

  // Before the page is copied, so that it is laid out once.
  check();
  const stopWaiting = mirror.changed.on(() => {
    stopWaiting();
    startOver();
  });
  return undoAll(
    stopWaiting,
    () => removeCss?.(),
    ...[mirror.changed, styles.changed].map((signal) => signal.on(markStale)),
    mirror.listen(["load"], markStale),
    listen(window, "resize", markStale),
    configChanged.on((changes) => ("panelShape" in changes || "css" in changes ? startOver() : undefined)),
    loop.on("gaze", () => isStale && performance.now() - checkedAtMs > CHECK_INTERVAL_MS && check()),
  );
}
