import earcut from "earcut";

/** The corners as pairs, seen along the axis nearest the polygon's normal and turning counter-clockwise. */
function flatten(corners: number[], positions: ArrayLike<number>): number[] {
  const normal = [0, 0, 0];
  const at = (corner: number, axis: number) =>
    positions[corners[corner % corners.length] * 3 + (axis % 3)] - positions[corners[0] * 3 + (axis % 3)];
  for (let i = 1; i < corners.length - 1; i++) {
    for (let axis = 0; axis < 3; axis++) {
      normal[axis] += at(i, axis + 1) * at(i + 1, axis + 2) - at(i, axis + 2) * at(i + 1, axis + 1);
    }
  }
  const sizes = normal.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  const flat: number[] = [];
  for (let i = 0; i < corners.length; i++) flat.push(at(i, axis + 1), at(i, axis + 2) * (normal[axis] < 0 ? -1 : 1));
  return flat;
}

function turn(flat: number[], a: number, b: number, c: number): number {
  const [x, y] = [flat[a * 2], flat[a * 2 + 1]];
  return (flat[b * 2] - x) * (flat[c * 2 + 1] - y) - (flat[b * 2 + 1] - y) * (flat[c * 2] - x);
}

/** n − 2 triangles that cover a polygon and keep its winding, as places in `corners`. */
export function triangulate(corners: number[], positions: ArrayLike<number>): number[] {
  if (corners.length === 3) return [0, 1, 2];
  const flat = flatten(corners, positions);
  const fan: number[] = [];
  let fanFits = true;
  for (let i = 1; i < corners.length - 1; i++) {
    fan.push(0, i, i + 1);
    fanFits &&= turn(flat, 0, i, i + 1) >= 0 && turn(flat, i - 1, i, i + 1) >= 0;
  }
  if (fanFits) return fan;

  const ears = earcut(flat);
  for (let i = 0; i < ears.length; i += 3) {
    if (turn(flat, ears[i], ears[i + 1], ears[i + 2]) < 0) [ears[i], ears[i + 1]] = [ears[i + 1], ears[i]];
  }
  // Ear clipping drops corners that lie on a line. Triangles without area keep the count that other tools report.
  while (ears.length < fan.length) ears.push(0);
  return ears;
}
