// These run in the browser, sent as text: they may use nothing from outside themselves.

/** An eye runs no script of its own, so only the top page can count frames. */
export async function waitForPicture(): Promise<void> {
  const images = [...document.images].filter((image) => image.loading !== "lazy");
  await Promise.race([
    Promise.allSettled([document.fonts.ready, ...images.map((image) => image.decode())]),
    new Promise((resolve) => (top ?? window).setTimeout(resolve, 10_000)),
  ]);
  if (window === top) for (let frames = 0; frames < 5; frames++) await new Promise(requestAnimationFrame);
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
