import { transformPoint } from "../../math/matrix.ts";
import { round } from "../../mesh/projection/fit-leaf.ts";
import type { Measurement } from "./eye-projection.ts";

/** Each makes the viewer's two opacities one, whichever way the page's own camera sees the hotspot. */
const FACING = { "--min-hotspot-opacity": "var(--max-hotspot-opacity, 1)" };
const AWAY = { "--max-hotspot-opacity": "var(--min-hotspot-opacity, 0.25)" };

/**
 * Keeps a `<model-viewer>`'s hotspots on the model as one eye sees it. They are moved by animations, because the mirror
 * owns their attributes.
 */
export class Hotspots {
  #held = new Map<Element, Animation>();

  place({ sceneBox: { scene, host, size }, projection }: Measurement): void {
    const before = this.#held;
    const hotspots = scene.keepsPagesPicture ? [] : (scene.lens?.hotspots(size) ?? []);
    if (hotspots.length + before.size === 0) return;
    this.#held = new Map();
    const slots = [...(host.shadowRoot?.querySelectorAll("slot") ?? [])];
    for (const { slot, point, isFacing } of hotspots) {
      const wrapper = slots.find(({ name }) => name === slot)?.closest(".annotation-wrapper");
      if (!wrapper || this.#held.has(wrapper)) continue;
      const [x, y] = transformPoint(projection.live, point).map((value) => round(value, 100));
      const style = { transform: `translate(-50%, -50%) translate(${x}px, ${y}px)`, ...(isFacing ? FACING : AWAY) };
      const animation = before.get(wrapper) ?? wrapper.animate(null, { fill: "forwards" });
      (animation.effect as KeyframeEffect).setKeyframes([style, style]);
      before.delete(wrapper);
      this.#held.set(wrapper, animation);
    }
    for (const animation of before.values()) animation.cancel();
  }

  remove(): void {
    for (const animation of this.#held.values()) animation.cancel();
    this.#held.clear();
  }
}
