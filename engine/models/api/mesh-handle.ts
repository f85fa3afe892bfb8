import { describeElement } from "../../core/problems.ts";
import type { Presentation } from "../presentation.ts";
import type { Mesh, Pose } from "../scene/mesh.ts";
import { type MeshOptions, writeAttributes } from "./attribute-types.ts";
import { type RenderStats, sumStats } from "./stats.ts";

export interface PlayOptions {
  loop?: boolean;
  speed?: number;
}

/** Script's hold on an element that draws. Its attributes stay the way to describe it. */
export class MeshHandle {
  #presentation: Presentation;

  constructor(
    readonly element: Element,
    presentation: Presentation,
  ) {
    this.#presentation = presentation;
  }

  /** Resolves once it is drawn, and rejects if it cannot be, or is removed first. */
  async ready(): Promise<this> {
    const { loading } = this.#mesh;
    await loading.ended();
    if (loading.failure) throw Object.assign(new Error(loading.failure.message), loading.failure);
    if (!this.element.isConnected) throw new Error(`${describeElement(this.element)} was removed while it loaded.`);
    return this;
  }

  /** Where it is now, after any moves by controls. */
  get pose(): Pose {
    return structuredClone(this.#mesh.pose);
  }

  get clips(): { name: string; duration: number }[] {
    return this.#mesh.player.clips;
  }

  /** Seconds into the clip. */
  get currentTime(): number {
    return this.#mesh.player.seconds;
  }

  get paused(): boolean {
    return !this.#mesh.player.isPlaying;
  }

  /** A clip by name or number. With none, it goes on with the current one, or starts the first. */
  play(clip?: string | number, options?: PlayOptions): void {
    this.#mesh.player.play(clip, options);
  }

  pause(): void {
    this.#mesh.player.pause();
  }

  seek(seconds: number): void {
    this.#mesh.player.seek(seconds);
  }

  /** Writes attributes, from names such as `castShadow`. */
  set(attributes: MeshOptions): this {
    writeAttributes(this.element, attributes);
    return this;
  }

  stats(): RenderStats {
    return sumStats(this.#presentation.inspect(this.#mesh.scene).filter(({ element }) => element === this.element));
  }

  remove(): void {
    this.element.remove();
  }

  get #mesh(): Mesh {
    const mesh = this.#presentation.sceneAround(this.element).elements.meshOf(this.element);
    if (!mesh) throw new TypeError(`${describeElement(this.element)} is not an element that draws.`);
    return mesh;
  }
}
