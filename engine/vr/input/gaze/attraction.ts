import { degreesBetween, fromAngles, multiplyQuaternions, type Quaternion } from "../../../math/quaternion.ts";
import type { GazeTarget } from "./target.ts";

/** Nearest first. */
const RINGS_DEGREES = [0.55, 1.1];
const SPOKES = [0, 180, 90, 270, 45, 135, 225, 315].map((degrees) => (degrees * Math.PI) / 180);
const RELEASE_DEGREES = 1.6;
/** Anything at least this big both ways, in its own px, is easy enough to hit. */
const SMALL_PX = 44;
/** A search is many hit tests, and each costs more on a larger page. So only a head that has stopped gets one. */
const STILL_DEGREES = 0.35;
const STILL_MS = 150;

type Cast = (aim: Quaternion) => GazeTarget | null;

function isSmall({ clickable }: GazeTarget): boolean {
  const box = clickable?.getClientRects()[0];
  return box !== undefined && Math.min(box.width, box.height) < SMALL_PX;
}

/** Bends the line of sight onto a small link or button that it just misses. */
export class Attraction {
  #cast: Cast;
  #held: { aim: Quaternion; clickable: Element | null } | null = null;
  #stop: { pose: Quaternion; sinceMs: number; isSearched: boolean } | null = null;

  constructor(cast: Cast) {
    this.#cast = cast;
  }

  /** Leaves the line of sight alone until the head moves on from `pose`. */
  release(pose: Quaternion): void {
    this.#held = null;
    this.#stop = { pose, sinceMs: 0, isSearched: true };
  }

  /** For a head that points at nothing clickable. With `isUrgent`, as for a tap, it need not have stopped. */
  find(pose: Quaternion, timeMs: number, isUrgent: boolean): { aim: Quaternion; target: GazeTarget } | null {
    const held = this.#held;
    const kept = held && degreesBetween(held.aim, pose) < RELEASE_DEGREES ? this.#cast(held.aim) : null;
    if (held && kept?.clickable === held.clickable) return { aim: held.aim, target: kept };
    this.#held = null;
    if (!this.#stop || degreesBetween(this.#stop.pose, pose) > STILL_DEGREES) {
      this.#stop = { pose, sinceMs: timeMs, isSearched: false };
    }
    if (this.#stop.isSearched || (!isUrgent && timeMs - this.#stop.sinceMs < STILL_MS)) return null;
    this.#stop.isSearched = true;
    return this.#search(pose);
  }

  #search(pose: Quaternion): { aim: Quaternion; target: GazeTarget } | null {
    for (const degrees of RINGS_DEGREES) {
      for (const spoke of SPOKES) {
        const turn = fromAngles({ yaw: degrees * Math.sin(spoke), pitch: degrees * Math.cos(spoke), roll: 0 });
        const aim = multiplyQuaternions(pose, turn);
        const target = this.#cast(aim);
        if (!target || !isSmall(target)) continue;
        this.#held = { aim, clickable: target.clickable };
        return { aim, target };
      }
    }
    return null;
  }
}
