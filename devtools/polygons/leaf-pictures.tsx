import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { LeafDetails, Texels } from "../../engine/inspector/protocol/index.ts";
import { cross, dot, normalize, subtract, type Vec3 } from "../../engine/math/index.ts";

const SLICE_PX = 72;

/** The polygon seen face on. */
export function ShapePicture({ leaf }: { leaf: LeafDetails }): JSX.Element | null {
  const vertices = leaf.vertices as Vec3[];
  if (vertices.length < 3) return null;
  const across = normalize(subtract(vertices[1], vertices[0]));
  const down = cross(across, leaf.normal as Vec3);
  const [xs, ys] = [across, down].map((axis) => {
    const values = vertices.map((vertex) => dot(vertex, axis));
    const middle = (Math.min(...values) + Math.max(...values)) / 2;
    return values.map((value) => value - middle);
  });
  const scale = 24 / (Math.max(...xs, ...ys) || 1);
  return (
    <svg class="shape" viewBox="-32 -32 64 64" role="img" aria-label="The polygon, face on">
      <polygon points={xs.map((x, index) => `${x * scale},${ys[index] * scale}`).join(" ")} fill={leaf.color} />
    </svg>
  );
}

export function SlicePicture({ picture: { width, height, rgba } }: { picture: Texels }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    if (rgba.length === 0 || rgba.length !== width * height * 4) return;
    canvas.current?.getContext("2d")?.putImageData(new ImageData(Uint8ClampedArray.from(rgba), width, height), 0, 0);
  }, [width, height, rgba]);
  const scale = SLICE_PX / Math.max(width, height);
  const size = { width: `${width * scale}px`, height: `${height * scale}px` };
  return (
    <canvas ref={canvas} class="slice" role="img" aria-label="Atlas slice" width={width} height={height} style={size} />
  );
}
