import { prefersReducedMotion } from "../../core/dom/reduced-motion.ts";
import { Poser } from "../../mesh/animation/poser.ts";
import { type Motion, motionOf, type RigidKeyframe, rigidKeyframes } from "../../mesh/animation/rigid-motion.ts";
import type { Rig } from "../../mesh/model.ts";
import type { Attributes } from "./attributes.ts";

/** Plays one of a model's clips. Its clock serves every eye, so they all show the same instant. */
export class Player {
  speed = 1;
  loops = true;
  isPaused = false;
  /** Counts changes that a running Web Animation would not follow by itself. */
  version = 0;
  #rig: Rig | undefined;
  #poser: Poser | undefined;
  #clip = -1;
  #motions: Motion[] = [];
  #seconds = 0;
  #advancedAt: number | undefined;
  #declared = new Map<string, string | null>();

  constructor(
    private readonly attributes: Attributes,
    private readonly changed: () => void,
  ) {}

  get clips(): { name: string; duration: number }[] {
    return this.#rig?.clips.map(({ name, duration }) => ({ name, duration })) ?? [];
  }

  get hasClip(): boolean {
    return this.#clip >= 0;
  }

  get clip(): { name: string; duration: number } | undefined {
    return this.#rig?.clips[this.#clip];
  }

  get seconds(): number {
    return this.#seconds;
  }

  get isPlaying(): boolean {
    return !this.isPaused && this.speed !== 0 && this.#motions.some((motion) => motion !== "still");
  }

  /** Whether every part that moves keeps its shape. */
  get isRigid(): boolean {
    return !this.#motions.includes("deforming");
  }

  setRig(rig: Rig | undefined): void {
    this.#rig = rig;
    this.#poser = rig && new Poser({ rig });
    this.#declared.clear();
    this.#choose(-1);
    this.readAttributes();
  }

  /** Each attribute acts when it changes, so it does not undo what script has done since. */
  readAttributes(): void {
    if (!this.#rig) return;
    const { attributes } = this;
    const isNew = (name: string): boolean => {
      const [before, now] = [this.#declared.get(name), attributes.element.getAttribute(name)];
      this.#declared.set(name, now);
      return before !== now;
    };
    if ([isNew("animation"), isNew("autoplay")].includes(true)) {
      const expected = `one of the model's clips (${this.clips.map(({ name }, index) => name || index).join(", ")})`;
      this.#choose(
        attributes.read("animation", attributes.flag("autoplay") ? 0 : -1, expected, (text) => this.#find(text)),
      );
    }
    const isFirst = !this.#declared.has("paused");
    if (isNew("paused")) this.#set({ isPaused: attributes.flag("paused", isFirst && prefersReducedMotion()) });
    if (isNew("animation-speed")) this.#set({ speed: attributes.number("animation-speed", 1, -100, 100) });
    if (isNew("animation-loop")) this.#set({ loops: attributes.flag("animation-loop", true) });
    if (isNew("animation-time")) this.seek(attributes.number("animation-time", 0, 0));
  }

  /** A clip by name or by number. With none, it goes on with the current one, or starts the first. */
  play(clip?: string | number, { loop = this.loops, speed = this.speed } = {}): void {
    const index = clip === undefined && this.hasClip ? this.#clip : this.#find(String(clip ?? ""));
    if (index === undefined) {
      const names = this.clips.map(({ name }) => name).join(", ");
      throw new RangeError(names ? `The model has no clip "${clip}". It has: ${names}.` : "The model has no clips.");
    }
    if (index !== this.#clip || this.#hasEnded()) this.#choose(index);
    this.#set({ isPaused: false, loops: loop, speed });
  }

  pause(): void {
    this.#set({ isPaused: true });
  }

  seek(seconds: number): void {
    if (!Number.isFinite(seconds)) throw new RangeError(`Expected a time in seconds, not ${seconds}.`);
    this.#seconds = Math.max(0, Math.min(this.clip?.duration ?? 0, seconds));
    this.#set({});
  }

  advance(timeMs: number): void {
    if (!this.isPlaying) return;
    this.#seconds = this.#secondsAfter(timeMs - (this.#advancedAt ?? timeMs));
    this.#advancedAt = timeMs;
    if (this.#hasEnded()) this.pause();
  }

  /** Where its clip will be after so long. */
  clipAfter(milliseconds: number): { index: number; seconds: number } | undefined {
    return this.hasClip
      ? { index: this.#clip, seconds: this.#secondsAfter(this.isPlaying ? milliseconds : 0) }
      : undefined;
  }

  /** A plan's vertices at this instant. `origins` gives the part and the place of each. */
  pose(origins: Uint32Array | undefined): Float32Array | undefined {
    if (!origins || !this.#poser || !this.hasClip) return undefined;
    const parts = this.#poser.pose(this.#clip, this.#seconds);
    const vertices = new Float32Array((origins.length / 2) * 3);
    for (let at = 0, to = 0; at < origins.length; at += 2) {
      for (let axis = 0; axis < 3; axis++) vertices[to++] = parts[origins[at]][origins[at + 1] * 3 + axis];
    }
    return vertices;
  }

  keyframesOf(part: number): RigidKeyframe[] {
    return this.#motions[part] === "rigid" ? rigidKeyframes({ rig: this.#rig }, this.#clip, part) : [];
  }

  #secondsAfter(milliseconds: number): number {
    const duration = this.clip?.duration ?? 0;
    const seconds = this.#seconds + (milliseconds / 1000) * this.speed;
    const isWithin = seconds >= 0 && seconds <= duration;
    if (isWithin || !this.loops || !duration) return Math.max(0, Math.min(duration, seconds));
    return ((seconds % duration) + duration) % duration;
  }

  #hasEnded(): boolean {
    return !this.loops && (this.speed < 0 ? this.#seconds <= 0 : this.#seconds >= (this.clip?.duration ?? 0));
  }

  #find(text: string): number | undefined {
    const { clips } = this;
    const named = clips.findIndex(({ name }) => name === text);
    const index = named >= 0 ? named : /^\d*$/.test(text) ? Number(text) : -1;
    return index in clips ? index : undefined;
  }

  #choose(clip: number): void {
    this.#clip = clip;
    this.#motions = clip < 0 ? [] : motionOf({ rig: this.#rig }, clip);
    this.seek(this.speed < 0 ? (this.clip?.duration ?? 0) : 0);
  }

  #set(fields: Partial<Pick<Player, "isPaused" | "speed" | "loops">>): void {
    Object.assign(this, fields);
    this.#advancedAt = undefined;
    this.version++;
    this.changed();
  }
}
