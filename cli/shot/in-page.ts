// These run in the browser, sent as text: they may use nothing from outside themselves.
import type { Api } from "../../engine/library/index.ts";

declare const CSSVR: Api;

/** An eye runs no script of its own, so the time limit is kept by the top page. */
export async function waitForAssets(): Promise<void> {
  const images = [...document.images].filter((image) => image.loading !== "lazy");
  await Promise.race([
    Promise.allSettled([document.fonts.ready, ...images.map((image) => image.decode())]),
    new Promise((resolve) => (top ?? window).setTimeout(resolve, 10_000)),
  ]);
}

/** One frame for the eyes to catch up with the page, and one to draw them. */
export async function waitForFrames(): Promise<void> {
  for (let frames = 0; frames < 2; frames++) await new Promise(requestAnimationFrame);
}

export async function settleModels(timeMs: number | undefined): Promise<void> {
  const models = await CSSVR.models();
  await models.settled();
  if (timeMs === undefined) return;
  models.holdClipsAt(timeMs / 1000);
  await models.settled();
}

export function holdAnimations(timeMs: number): void {
  const roots: (Document | ShadowRoot)[] = [document];
  for (const root of roots) {
    for (const { shadowRoot } of root.querySelectorAll("*")) if (shadowRoot) roots.push(shadowRoot);
    for (const svg of root.querySelectorAll("svg")) {
      svg.pauseAnimations();
      svg.setCurrentTime(timeMs / 1000);
    }
    for (const animation of root.getAnimations()) {
      // Scroll-driven animations have no clock to set.
      if (animation.timeline !== document.timeline) continue;
      animation.pause();
      animation.currentTime = timeMs;
    }
  }
}
