import { isFirefox } from "../dom/browser.ts";

/**
 * For an element whose `transform` is written every frame. Chromium hands such a write straight to the compositor only
 * if the element has a transform animation; otherwise it sorts every painted box into layers again, which takes 5 ms
 * with 2,700 leaves in each eye. This animation is paused and adds nothing, and ends with the element.
 */
export function allowDirectMoves(element: Element): void {
  if (isFirefox()) return;
  const still = { transform: "scale(1)" };
  element.animate([still, still], { duration: 1000, composite: "add" }).pause();
}
