import { areClose, invert, type Matrix, multiply, toCss } from "../../math/matrix.ts";
import type { Leaf, Style } from "../../mesh/projection/body.ts";
import { atlasStyle, type Mode } from "../../mesh/projection/leaf-attributes.ts";
import { liveLeaves, magnificationOf } from "../../mesh/projection/live-leaves.ts";
import type { Layer } from "../scene/layers.ts";
import { LeafGroup } from "./leaves/leaf-group.ts";
import { writeAttribute } from "./leaves/write-style.ts";

/** One layer's leaves in one site. */
export class LayerView {
  readonly group: LeafGroup;
  layer: Layer;
  /** What the live leaves were built from. They then follow the mesh by one transform on their group. */
  #built: { from: unknown[]; paint: unknown; matrix: Matrix; magnification: number } | undefined;
  #animations: Animation[] = [];

  constructor(owner: Document, layer: Layer) {
    this.group = new LeafGroup(owner);
    this.layer = layer;
  }

  /** Gives the number of leaves that it had to write. */
  drawProjected(leaves: Leaf[], isMoving: boolean): number {
    this.#built = undefined;
    this.#stopAnimations();
    this.#dress("projected", 1, {});
    this.group.element.toggleAttribute("data-vr-moving", isMoving);
    return this.group.draw(leaves, this.layer.body.plan, { keepSpares: isMoving });
  }

  drawLive(prefix: Matrix, isMoving: boolean): void {
    const { body, source } = this.layer;
    const player = source?.mesh.player;
    const isAnimated = !!player?.isPlaying && !body.vertices;
    const from = [body.plan, body.vertices, isAnimated && player.version];
    let built = this.#built;
    const isSame = built?.from.every((value, i) => value === from[i]);
    // At rest they are built afresh, to be lit for where they are now and sharp at the size they have now.
    if (!built || !isSame || (!isMoving && (built.paint !== body.paint || !areClose(built.matrix, body.matrix)))) {
      built = this.#built = { from, paint: body.paint, matrix: body.matrix, magnification: magnificationOf(body) };
      this.#stopAnimations();
      this.group.draw(liveLeaves(body), body.plan, { byPart: isAnimated, keepSpares: !!body.vertices });
    }
    this.group.element.removeAttribute("data-vr-moving");
    this.#dress("live", built.magnification, { transform: toCss(multiply(prefix, body.matrix, invert(built.matrix))) });
    if (isAnimated && this.#animations.length === 0) this.#animate(built.matrix);
  }

  remove(): void {
    this.#stopAnimations();
    this.group.element.remove();
  }

  #dress(mode: Mode, magnification: number, style: Style): void {
    const { group, layer } = this;
    const { body, atlasUrl, properties, source } = layer;
    writeAttribute(group.element, "data-vr-mode", mode);
    group.element.toggleAttribute("data-vr-atlas", !!atlasUrl);
    group.element.toggleAttribute("data-vr-shadow", !source);
    group.element.toggleAttribute("data-vr-selected", !!source?.mesh.isSelected);
    group.style = { ...style, ...properties, ...(atlasUrl && atlasStyle(body.plan, atlasUrl, magnification)) };
  }

  #animate(matrix: Matrix): void {
    const player = this.layer.source?.mesh.player;
    if (!player?.clip) return;
    const undone = invert(matrix);
    const duration = player.clip.duration * 1000;
    for (const [part, element] of this.group.parts) {
      const keyframes = player
        .keyframesOf(part)
        .map(({ offset, matrix: pose }) => ({ offset, transform: toCss(multiply(matrix, pose, undone)) }));
      if (keyframes.length === 0) continue;
      const direction = player.speed < 0 ? "reverse" : "normal";
      const animation = element.animate(keyframes, {
        duration,
        direction,
        fill: "both",
        iterations: player.loops ? Infinity : 1,
      });
      const elapsed = player.speed < 0 ? duration - player.seconds * 1000 : player.seconds * 1000;
      animation.playbackRate = Math.abs(player.speed);
      // Each eye has its own clock, but in one frame they all tell the same instant.
      animation.startTime = Number(animation.timeline?.currentTime) - elapsed / animation.playbackRate;
      this.#animations.push(animation);
    }
  }

  #stopAnimations(): void {
    for (const animation of this.#animations.splice(0)) animation.cancel();
  }
}
