import { fromRotationVector, multiplyQuaternions, type Quaternion } from "../../math/quaternion.ts";

/**
 * A `deviceorientation` reading as the pose of a head that looks through the screen, in CSS axes.
 * The angles wrap exactly where a viewer holds the phone (gamma ±90°), so they are never used singly.
 */
export function devicePose(alpha: number, beta: number, gamma: number, screenAngle: number): Quaternion {
  const earthToYUp = fromRotationVector(-90, 0, 0);
  const device = [fromRotationVector(0, 0, alpha), fromRotationVector(beta, 0, 0), fromRotationVector(0, gamma, 0)];
  const [x, y, z, w] = [earthToYUp, ...device, fromRotationVector(0, 0, -screenAngle)].reduce(multiplyQuaternions);
  // Mirroring y, as CSS does, reverses turns about the other two axes.
  return [-x, y, -z, w];
}
