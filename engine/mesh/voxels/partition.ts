// Minimum partition of a rectilinear polygon into rectangles, by cutting along a maximum independent set of chords.
import { independentChords } from "./independent-chords.ts";

/** Cells row by row, 0 where empty. The first and last rows and columns must be empty. */
export interface Mask {
  cells: Uint16Array;
  stride: number;
}

export interface Block {
  /** The place in the mask of its top left cell. */
  place: number;
  width: number;
  height: number;
}

/**
 * Splits the filled cells into the fewest possible rectangles. Each inward corner needs one cut, and a cut that joins
 * two of them serves both, so it takes as many of those as can be had without crossing.
 * A grid point has the place of the cell to its lower right, and an edge that of its left or upper end.
 */
export function partition({ cells, stride }: Mask): Block[] {
  const filled = (place: number) => (cells[place] ? 1 : 0);
  const around = (point: number) =>
    filled(point) + filled(point - 1) + filled(point - stride) + filled(point - stride - 1);
  /** `step` is 1 for a horizontal edge and `stride` for a vertical one. */
  const isInner = (point: number, step: number) => cells[point] && cells[point - (stride + 1 - step)];

  const corners: number[] = [];
  for (let point = stride + 1; point < cells.length; point++) if (around(point) === 3) corners.push(point);
  const chordsAlong = (step: number) => {
    const chords: number[][] = [];
    for (const start of corners) {
      const points = [start];
      for (let point = start; isInner(point, step); point += step) points.push(point + step);
      if (points.length > 1 && around(points[points.length - 1]) === 3) chords.push(points);
    }
    return chords;
  };
  const [horizontal, vertical] = [chordsAlong(1), chordsAlong(stride)];
  const verticalAt = new Map<number, number>();
  for (const [chord, points] of vertical.entries()) for (const point of points) verticalAt.set(point, chord);
  const crossings = horizontal.map((points) => points.flatMap((point) => verticalAt.get(point) ?? []));
  const { keepsHorizontal, keepsVertical } = independentChords(crossings, vertical.length);

  const cutAbove = new Uint8Array(cells.length);
  const cutLeft = new Uint8Array(cells.length);
  for (const points of horizontal.filter((_, chord) => keepsHorizontal(chord))) {
    for (const point of points.slice(0, -1)) cutAbove[point] = 1;
  }
  for (const points of vertical.filter((_, chord) => keepsVertical(chord))) {
    for (const point of points.slice(0, -1)) cutLeft[point] = 1;
  }
  const onVerticalCut = (point: number) => cutLeft[point] || cutLeft[point - stride];
  for (const corner of corners) {
    if (cutAbove[corner] || cutAbove[corner - 1] || onVerticalCut(corner)) continue;
    const way = isInner(corner, 1) ? 1 : -1;
    const edgeOffset = Math.min(0, way);
    for (let point = corner; isInner(point + edgeOffset, 1) && !onVerticalCut(point); point += way) {
      cutAbove[point + edgeOffset] = 1;
    }
  }

  const blocks: Block[] = [];
  const joinsLeft = (place: number) => cells[place] && cells[place - 1] && !cutLeft[place];
  const joinsAbove = (place: number) => cells[place] && cells[place - stride] && !cutAbove[place];
  for (let place = stride + 1; place < cells.length; place++) {
    if (!cells[place] || joinsLeft(place) || joinsAbove(place)) continue;
    const block = { place, width: 1, height: 1 };
    while (joinsLeft(place + block.width)) block.width++;
    while (joinsAbove(place + block.height * stride)) block.height++;
    blocks.push(block);
  }
  return blocks;
}
