/** What the optics need to know of the screen. */
export interface ScreenMetrics {
  isPhone: boolean;
  pixelRatio: number;
  /** Device pixels across the visible part of the page, whatever its viewport tag or pinch zoom. */
  deviceWidth: number;
}

export const MM_PER_INCH = 25.4;
/** Android aims at 160 CSS px an inch, and phones come out between about 140 and 165. */
const TYPICAL_CSS_PPI = 155;
/** A tablet's short side is at least this many CSS px, and it fits no viewer. */
const TABLET_SHORT_SIDE = 600;

/** A phone or a tablet, either of which is expected to have motion sensors. */
export function isHandheld(): boolean {
  return matchMedia("(pointer: coarse)").matches;
}

export function isPhone(): boolean {
  return isHandheld() && Math.min(screen.width, screen.height) < TABLET_SHORT_SIDE;
}

export function readScreenMetrics(): ScreenMetrics {
  const width = visualViewport ? visualViewport.width * visualViewport.scale : innerWidth;
  return { isPhone: isPhone(), pixelRatio: devicePixelRatio, deviceWidth: width * devicePixelRatio };
}

export function estimatePpi(pixelRatio: number): number {
  return TYPICAL_CSS_PPI * pixelRatio;
}

/** CSS px a millimetre, in a box `width` px wide that spans the visible part of the page. */
export function pixelsPerMm(screenPpi: number, width: number, display: ScreenMetrics): number {
  return ((screenPpi || estimatePpi(display.pixelRatio)) / MM_PER_INCH) * (width / (display.deviceWidth || 1));
}
