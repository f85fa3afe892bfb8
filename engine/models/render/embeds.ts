import { type Matrix, multiply, toCss, translation } from "../../math/matrix.ts";
import type { Leaf } from "../../mesh/projection/body.ts";
import type { SceneBody } from "../scene/scene-bodies.ts";
import { Styled } from "./leaves/write-style.ts";
import type { RenderTarget } from "./render-target.ts";

/** px toward the viewer, so that a frame is in front of its own rectangle. */
const LIFT = translation(0, 0, 0.5);

/** Lays the frames of a scene's `<poly-iframe>` elements over their rectangles, in one render target. */
export class Embeds {
  #placed = new Map<HTMLElement, Styled>();

  constructor(private readonly target: RenderTarget) {}

  /** False once the mirror has copied one afresh. */
  get isIntact(): boolean {
    return [...this.#placed].every(([live, { element }]) => !live.isConnected || this.target.copyOf(live) === element);
  }

  /** `leaves` are absent for live bodies, which the browser orders. */
  place(bodies: SceneBody[], camera: Matrix, leaves: Leaf[][] | undefined): void {
    const before = this.#placed;
    this.#placed = new Map();
    for (const [index, { source, matrix }] of bodies.entries()) {
      const embed = source?.mesh.embed;
      const copy = embed && this.target.copyOf(embed.element);
      const leaf = leaves?.[index][0];
      if (!embed || !copy || (leaves && !leaf)) continue;
      const known = before.get(embed.element);
      const holder = known?.element === copy ? known : new Styled(copy);
      before.delete(embed.element);
      this.#placed.set(embed.element, holder);
      const transform = toCss(multiply(LIFT, camera, matrix, embed.matrix));
      holder.style = {
        display: "block",
        transform,
        ...(leaf && { "z-index": String(Number(leaf.style["z-index"]) + 1) }),
      };
    }
    for (const holder of before.values()) holder.style = {};
  }
}
