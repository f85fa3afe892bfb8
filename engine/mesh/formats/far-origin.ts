import { boundsOf, length, sizeOf, type Vec3 } from "../../math/vector.ts";

/** At this many times its own size from the origin, a 32-bit float places a vertex to a ten-thousandth of the model. */
const FAR = 2000;

/** A point to measure from, for coordinates that 32-bit floats would flatten. */
export function farOrigin(coordinates: ArrayLike<number>): Vec3 | undefined {
  const bounds = boundsOf(coordinates);
  const size = length(sizeOf(bounds));
  return size > 0 && length(bounds.min) > size * FAR ? bounds.min : undefined;
}

/** As `farOrigin`, for numbers read from text. Those that floats hold exactly are left as they are. */
export function farOriginOfDecimals(lists: number[][]): Vec3 | undefined {
  if (lists.every((list) => list.every((value) => Math.fround(value) === value))) return undefined;
  return farOrigin(lists.flatMap((list) => (list.length > 0 ? Object.values(boundsOf(list)).flat() : [])));
}
