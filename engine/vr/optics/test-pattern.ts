import type { EyeView } from "./eye-views.ts";

const RING_DEGREES = [5, 10, 20, 30];

function solid(colour: string, x: number, y: number, width: number, height: number): string {
  return `linear-gradient(${colour} 0 0) ${x}px ${y}px / ${width}px ${height}px no-repeat`;
}

/**
 * A CSS background for one eye's box. Both eyes get the rings and the level line, to fuse. Each gets only half of the
 * upright line, so the halves meet when the pictures are the right distance apart.
 */
export function testPattern({ centerX, centerY, width, focalLength }: EyeView, side: "left" | "right"): string {
  const radii = RING_DEGREES.map((degrees) => focalLength * Math.tan((degrees * Math.PI) / 180));
  const stops = radii.map((r) => `#0000 ${r - 1.5}px, #fff ${r - 0.5}px ${r + 0.5}px, #0000 ${r + 1.5}px`);
  const reach = radii[2];
  return [
    side === "left"
      ? solid("#ffb340", centerX - 1, centerY - reach, 2, reach)
      : solid("#5ee0ff", centerX - 1, centerY, 2, reach),
    solid("#fff", 0, centerY - 0.5, width, 1),
    `radial-gradient(circle at ${centerX}px ${centerY}px, ${stops})`,
  ].join();
}
