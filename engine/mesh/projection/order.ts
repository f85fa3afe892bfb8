// Orders faces back to front, exactly. Where no order is right (faces that cross, or overlap in a cycle), the face
// drawn later has the hidden part cut out of it, so that one polygon is still one element.
import type { Face } from "./faces.ts";
import { areaOf, cutAway, intersect, keepHalf, type Loop, overlap } from "./loop.ts";

export interface Ordered {
  face: Face;
  /** Convex parts of faces that are drawn earlier but lie in front. */
  cutters: Loop[];
}

interface Node {
  face: Face;
  /** Its place in the model, which decides between faces in one plane. */
  rank: number;
  under: Node[];
  /** Opaque faces that hide some of it. */
  covers: { node: Node; crosses: boolean }[];
  /** -1 until visited. */
  place: number;
}

/** Depths closer than this many px are equal. */
const SAME_DEPTH = 0.01;
const MAX_PIECES = 32;
const NEARER = 1;
const FARTHER = 2;
const LEVEL = 4;

/** Which of NEARER, FARTHER and LEVEL `a` is, anywhere that it overlaps `b`. */
function compare(a: Face, b: Face): number {
  let found = 0;
  for (const own of a.parts) {
    for (const other of b.parts) {
      if (!overlap(own, other)) continue;
      if (a.farthest > b.nearest + SAME_DEPTH) return NEARER;
      if (b.farthest > a.nearest + SAME_DEPTH) return FARTHER;
      const shared = intersect(own, other);
      for (let at = 0; at < shared.length; at += 2) {
        const gap = (a.slopeX - b.slopeX) * shared[at] + (a.slopeY - b.slopeY) * shared[at + 1] + a.depth - b.depth;
        found |= gap > SAME_DEPTH ? NEARER : gap < -SAME_DEPTH ? FARTHER : LEVEL;
      }
    }
  }
  return found === LEVEL ? found : found & ~LEVEL;
}

function stack(front: Node, back: Node): void {
  front.under.push(back);
  if (front.face.opaque) back.covers.push({ node: front, crosses: false });
}

function cross(a: Node, b: Node): void {
  if (!b.face.opaque) return;
  a.covers.push({ node: b, crosses: true });
  if (!a.face.opaque) a.under.push(b);
}

function relate(a: Node, b: Node): void {
  const found = compare(a.face, b.face);
  if (found === 0) return;
  if (found !== (NEARER | FARTHER)) {
    if (found === NEARER || (found === LEVEL && a.rank > b.rank)) stack(a, b);
    else stack(b, a);
  } else if (a.face.cutouts) stack(b, a);
  else if (b.face.cutouts) stack(a, b);
  else {
    cross(a, b);
    cross(b, a);
  }
}

function cuttersOf({ face }: Node, covers: Node["covers"]): Loop[] {
  return covers.flatMap(({ node: { face: front }, crosses }) => {
    if (!crosses) return front.parts;
    const nearer = (part: Loop) =>
      keepHalf(part, front.slopeX - face.slopeX, front.slopeY - face.slopeY, front.depth - face.depth);
    return front.parts.map(nearer).filter((part) => areaOf(part) > 1e-3);
  });
}

function isHidden(node: Node): boolean {
  if (node.covers.length === 0) return false;
  const cutters = cuttersOf(node, node.covers);
  const { loop, parts } = node.face;
  const area = areaOf(loop);
  if (cutters.reduce((sum, cutter) => sum + areaOf(cutter), 0) < area * 0.99) return false;
  let pieces = parts;
  for (const cutter of cutters) {
    pieces = cutAway(pieces, cutter, Math.min(0.02, area / 100));
    if (pieces.length === 0 || pieces.length > MAX_PIECES) break;
  }
  return pieces.length === 0;
}

/** Leaves out the faces that others hide wholly. */
export function orderFaces(faces: Face[]): Ordered[] {
  const nodes = faces.map((face, rank): Node => ({ face, rank, under: [], covers: [], place: -1 }));
  nodes.sort((a, b) => a.face.left - b.face.left);
  for (let i = 0; i < nodes.length; i++) {
    const { right, top, bottom } = nodes[i].face;
    for (let j = i + 1; j < nodes.length && nodes[j].face.left < right; j++) {
      if (nodes[j].face.top < bottom && nodes[j].face.bottom > top) relate(nodes[i], nodes[j]);
    }
  }
  const shown = new Set(nodes.filter((node) => !isHidden(node)));
  const order: Node[] = [];
  const middle = ({ face }: Node): number => face.farthest + face.nearest;
  for (const start of [...shown].sort((a, b) => middle(a) - middle(b))) {
    if (start.place >= 0) continue;
    start.place = Infinity;
    for (const path = [start]; path.length > 0; ) {
      const node = path[path.length - 1];
      const next = node.under.pop();
      if (!next) {
        node.place = order.push(node) - 1;
        path.pop();
      } else if (next.place < 0 && shown.has(next)) {
        next.place = Infinity;
        path.push(next);
      }
    }
  }
  return order.map((node) => {
    const early = node.covers.filter((cover) => cover.node.place >= 0 && cover.node.place < node.place);
    return { face: node.face, cutters: early.length > 0 ? cuttersOf(node, early) : [] };
  });
}
