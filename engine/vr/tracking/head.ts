import { Signal } from "../../core/signal.ts";
import {
  type Angles,
  conjugate,
  degreesBetween,
  fromAngles,
  fromRotationVector,
  multiplyQuaternions,
  NO_ROTATION,
  type Quaternion,
  toAngles,
} from "../../math/quaternion.ts";
import type { Vec3 } from "../../math/vector.ts";

const SAME_POSE_DEGREES = 1e-7;
/** Beyond this pitch the line of sight says little about which way the user faces. */
const STEEP_DEGREES = 60;
/** Beyond this roll the user is lying on one side, not tilting their head. */
const SIDEWAYS_DEGREES = 30;

function wrap(degrees: number): number {
  return degrees - 360 * Math.ceil((degrees - 180) / 360);
}

function headingOf(q: Quaternion): number {
  const { yaw, pitch } = toAngles(q);
  return Math.abs(pitch) < STEEP_DEGREES ? yaw : (-360 * Math.atan2(q[1], q[3])) / Math.PI;
}

/** Where the viewer is and looks. Sensors, drag, keys and script all steer this one pose. */
export class Head {
  readonly moved = new Signal();
  /** Once the page has sent orientation events of its own, a dwell may be its doing and not the user's. */
  wasSteeredByPage = false;
  #orientation = NO_ROTATION;
  /** Kept beside the quaternion, so that yaw survives a drag to the pole. */
  #angles: Angles = { yaw: 0, pitch: 0, roll: 0 };
  #position: Vec3 = [0, 0, 0];
  #sensed: Quaternion | null = null;
  /** The sensor's frame to the world. */
  #alignment = NO_ROTATION;

  /** Head to world, in CSS axes: +x right, +y down, looking down -z. */
  get orientation(): Quaternion {
    return this.#orientation;
  }

  get angles(): Readonly<Angles> {
    return this.#angles;
  }

  /** Whether a sensor steers the head. */
  get tracked(): boolean {
    return this.#sensed !== null;
  }

  /** Whether the true horizon has been given up, as by `recenter({ pitch: true })`. */
  get isReclined(): boolean {
    return Math.hypot(this.#alignment[0], this.#alignment[2]) > 1e-3;
  }

  /** World px. Assign a new array to move. */
  get position(): Vec3 {
    return this.#position;
  }

  set position(position: Vec3) {
    if (position.every((value, axis) => value === this.#position[axis])) return;
    this.#position = [...position];
    this.moved.emit();
  }

  /** Angles left out keep their value. A running sensor carries on from the new pose. */
  look({ yaw = this.#angles.yaw, pitch = this.#angles.pitch, roll = this.#angles.roll }: Partial<Angles> = {}): void {
    for (const [name, value] of Object.entries({ yaw, pitch, roll })) {
      if (!Number.isFinite(value)) throw new TypeError(`${name} is ${String(value)}; expected a number of degrees.`);
    }
    const angles = { yaw: wrap(yaw), pitch: Math.max(-90, Math.min(90, pitch)), roll: wrap(roll) };
    const orientation = fromAngles(angles);
    if (this.#sensed) this.#alignment = multiplyQuaternions(orientation, conjugate(this.#sensed));
    this.#turnTo(orientation, angles);
  }

  /** For drag and keys. With a sensor only yaw counts: pitch would tilt the horizon for good. */
  turnBy(yawDegrees: number, pitchDegrees: number): void {
    const { yaw, pitch } = this.#angles;
    this.look({ yaw: yaw + yawDegrees, pitch: this.#sensed ? pitch : pitch + pitchDegrees });
  }

  /** Makes the way the user faces straight ahead. `pitch` gives up the true horizon too, for use lying down. */
  recenter({ pitch = false }: { pitch?: boolean } = {}): void {
    if (!this.#sensed) {
      this.look({ yaw: 0, pitch: 0, roll: 0 });
    } else if (pitch) {
      const real = toAngles(this.#sensed);
      const upright = Math.abs(real.pitch) < STEEP_DEGREES && Math.abs(real.roll) < SIDEWAYS_DEGREES;
      this.look({ yaw: 0, pitch: 0, roll: upright ? real.roll : 0 });
    } else {
      this.#alignment = fromRotationVector(0, headingOf(this.#sensed), 0);
      this.follow(this.#sensed);
    }
  }

  /**
   * Takes a sensor's pose, or `null` when it stops. The first one keeps the present yaw, whatever the compass says,
   * and for someone who lay down before it stopped, the whole present pose.
   */
  follow(sensed: Quaternion | null): void {
    if (sensed && !this.#sensed) {
      this.#alignment = this.isReclined
        ? multiplyQuaternions(this.#orientation, conjugate(sensed))
        : fromRotationVector(0, headingOf(sensed) - this.#angles.yaw, 0);
    }
    this.#sensed = sensed;
    if (!sensed) return;
    const orientation = multiplyQuaternions(this.#alignment, sensed);
    this.#turnTo(orientation, toAngles(orientation));
  }

  #turnTo(orientation: Quaternion, angles: Angles): void {
    if (degreesBetween(this.#orientation, orientation) < SAME_POSE_DEGREES) return;
    this.#orientation = orientation;
    this.#angles = angles;
    this.moved.emit();
  }
}
