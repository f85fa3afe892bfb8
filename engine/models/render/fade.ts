import { prefersReducedMotion } from "../../core/dom/reduced-motion.ts";

const OUT_MS = 140;
const IN_MS = 220;

/** Runs `change` while the elements are faded out. */
export function fade(elements: Element[], change: () => void): void {
  if (prefersReducedMotion() || elements.length === 0) return change();
  const outs = elements.map((element) => element.animate({ opacity: 0 }, { duration: OUT_MS, fill: "forwards" }));
  outs[0].addEventListener("finish", () => {
    change();
    for (const [index, element] of elements.entries()) {
      outs[index].cancel();
      element.animate({ opacity: 0, offset: 0 }, IN_MS);
    }
  });
}
