import { fromTurn, multiply, type Quaternion } from "./quaternion.ts";

/**
 * A `deviceorientation` reading as the pose of a head that looks through the screen, in CSS axes.
 * The angles wrap exactly where a viewer holds the phone (gamma ±90°), so they are never used singly.
 */
export function devicePose(alpha: number, beta: number, gamma: number, screenAngle: number): Quaternion {
  const earthToYUp = fromTurn(-90, 0, 0);
  const device = [fromTurn(0, 0, alpha), fromTurn(beta, 0, 0), fromTurn(0, gamma, 0)];
  const [x, y, z, w] = [earthToYUp, ...device, fromTurn(0, 0, -screenAngle)].reduce(multiply);
  // Mirroring y, as CSS does, reverses turns about the other two axes.
  return [-x, y, -z, w];
}
