import { createHtml } from "../../core/dom/nodes.ts";
import type { Point } from "../../math/plane.ts";
import { conjugate, fromAngles, rotate } from "../../math/quaternion.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { Stage } from "../view/stage/stage.ts";

/** The middle of a surface, in degrees and cm. `tangent` is that of the angle one of its px takes up. */
export interface Placement {
  yaw: number;
  pitch: number;
  distance: number;
  tangent: number;
}

/** A flat box that hangs in the overlay's world and faces the viewer: one layer per eye. */
export class Surface {
  readonly layers: HTMLElement[];
  #placement: Placement | null = null;

  constructor(stage: Stage, className: string) {
    this.layers = stage.eyes.map(({ camera }) =>
      camera.appendChild(createHtml(document, "div", `vr__surface ${className}`)),
    );
  }

  place(placement: Placement): void {
    this.#placement = placement;
    const { yaw, pitch, distance, tangent } = placement;
    const turn = `rotateY(${-yaw}deg) rotateX(${-pitch}deg) translateZ(${-distance}px)`;
    for (const { style } of this.layers) style.transform = `${turn} scale(${tangent * distance}) translate(-50%, -50%)`;
  }

  /** Stands it upright, as the panel does, with its middle `rise` above the horizon as a tangent. It cannot be met. */
  stand({ yaw, distance, tangent }: Omit<Placement, "pitch">, rise: number): void {
    const place = `rotateY(${-yaw}deg) translate3d(0, ${-rise * distance}px, ${-distance}px)`;
    for (const { style } of this.layers)
      style.transform = `${place} scale(${tangent * distance}) translate(-50%, -50%)`;
  }

  /**
   * Where a line of sight meets the surface's plane, in px from its middle.
   * The browser's hit test won't do: it skips the overlay while the page shows a modal dialog.
   */
  meet(direction: Vec3): (Point & { depth: number }) | null {
    if (!this.#placement) return null;
    const { yaw, pitch, distance, tangent } = this.#placement;
    const [x, y, z] = rotate(conjugate(fromAngles({ yaw, pitch, roll: 0 })), direction);
    return z < 0 ? { x: x / -z / tangent, y: y / -z / tangent, depth: distance / -z } : null;
  }

  readonly remove = (): void => {
    for (const layer of this.layers) layer.remove();
  };
}
