// The painter's algorithm, made exact: a topological sort of the faces that overlap, with occlusion culling. Where no
// order is right (faces that cross, or overlap in a cycle), the face drawn later has the hidden part cut out of it,
// so that one polygon is still one element.
import {
  areaOf,
  clipToHalfPlane,
  containsPoint,
  intersect,
  overlap,
  type Polygon2,
  subtractConvex,
} from "../../math/polygon.ts";
import type { Face } from "./faces.ts";
import { ITEMS_PER_STEP, type Steps } from "./steps.ts";

export interface Ordered {
  face: Face;
  /** Convex parts of faces that are drawn earlier but lie in front. */
  cutters: Polygon2[];
  /** Above that of every earlier face that it overlaps. It follows depth, so an edit elsewhere leaves it as it is. */
  zIndex: number;
}

interface Node {
  face: Face;
  /** Its place in the model, which decides between faces in one plane. */
  rank: number;
  under: Node[];
  /** Opaque faces that hide some of it. */
  covers: { node: Node; crosses: boolean }[];
  /** Its place in the order: `UNPLACED` until it is visited, and for good if it is hidden. */
  place: number;
  /** Undefined until it is worked out, and again once its covers have changed. */
  isHidden: boolean | undefined;
  /** The first and the last call of `order` that it was given to. */
  since: number;
  until: number;
  /** How many of `under` have been visited. */
  visited: number;
  zIndex: number;
}

/** Values of z-index run from 1 to about this. */
export const Z_INDICES = 2 ** 28;
const Z_INDICES_PER_PX = 4;
const UNPLACED = -1;
/** Of the way from a face's middle to its corners: where it is tried for showing. */
const PROBE_SHARE = 0.9;

/** Depths closer than this many px are equal. */
const SAME_DEPTH = 0.01;
const MAX_PIECES = 32;
const NEARER = 1;
const FARTHER = 2;
const LEVEL = 4;

/** Which of NEARER, FARTHER and LEVEL `a` is, anywhere that it overlaps `b`. */
function compare(a: Face, b: Face): number {
  let found = 0;
  for (let i = 0; i < a.parts.length; i++) {
    for (let j = 0; j < b.parts.length; j++) {
      if (!overlap(a.parts[i], b.parts[j])) continue;
      if (a.farthest > b.nearest + SAME_DEPTH) return NEARER;
      if (b.farthest > a.nearest + SAME_DEPTH) return FARTHER;
      const shared = intersect(a.parts[i], b.parts[j]);
      for (let at = 0; at < shared.length; at += 2) {
        const gap = (a.slopeX - b.slopeX) * shared[at] + (a.slopeY - b.slopeY) * shared[at + 1] + a.depth - b.depth;
        found |= gap > SAME_DEPTH ? NEARER : gap < -SAME_DEPTH ? FARTHER : LEVEL;
      }
    }
  }
  return found === LEVEL ? found : found & ~LEVEL;
}

function cover(node: Node, by: Node, crosses: boolean): void {
  node.covers.push({ node: by, crosses });
  node.isHidden = undefined;
}

function stack(front: Node, back: Node): void {
  front.under.push(back);
  if (front.face.opaque) cover(back, front, false);
}

function cross(a: Node, b: Node): void {
  if (!b.face.opaque) return;
  cover(a, b, true);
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

function cuttersOf({ face }: Node, covers: Node["covers"]): Polygon2[] {
  const cutters: Polygon2[] = [];
  for (const { node, crosses } of covers) {
    const front = node.face;
    for (const part of front.parts) {
      const cutter = crosses
        ? clipToHalfPlane(part, front.slopeX - face.slopeX, front.slopeY - face.slopeY, front.depth - face.depth)
        : part;
      if (!crosses || areaOf(cutter) > 1e-3) cutters.push(cutter);
    }
  }
  return cutters;
}

/** Most faces that show at all do so near a corner, which is far quicker to find than what is left of them. */
function showsNearCorner(part: Polygon2, cutters: Polygon2[]): boolean {
  let x = 0;
  let y = 0;
  for (let at = 0; at < part.length; at += 2) {
    x += (part[at] * 2) / part.length;
    y += (part[at + 1] * 2) / part.length;
  }
  for (let at = 0; at < part.length; at += 2) {
    const probeX = x + (part[at] - x) * PROBE_SHARE;
    const probeY = y + (part[at + 1] - y) * PROBE_SHARE;
    let cutter = 0;
    while (cutter < cutters.length && !containsPoint(cutters[cutter], probeX, probeY)) cutter++;
    if (cutter === cutters.length) return true;
  }
  return false;
}

function isHidden(node: Node): boolean {
  if (node.covers.length === 0) return false;
  const cutters = cuttersOf(node, node.covers);
  let pieces = node.face.parts;
  if (pieces.length > 0 && showsNearCorner(pieces[0], cutters)) return false;
  const minArea = Math.min(0.02, areaOf(node.face.loop) / 100);
  for (let i = 0; i < cutters.length && pieces.length > 0 && pieces.length <= MAX_PIECES; i++)
    pieces = subtractConvex(pieces, cutters[i], minArea);
  return pieces.length === 0;
}

/** `nodes` are sorted by their left sides. Two that were both there before `round` are related already. */
function relateOnward(nodes: Node[], first: number, round: number): void {
  const node = nodes[first];
  const { right, top, bottom } = node.face;
  for (let next = first + 1; next < nodes.length && nodes[next].face.left < right; next++) {
    const other = nodes[next];
    if ((node.since === round || other.since === round) && other.face.top < bottom && other.face.bottom > top)
      relate(node, other);
  }
}

function forgetGone(node: Node, round: number): void {
  if (node.under.some(({ until }) => until < round)) node.under = node.under.filter(({ until }) => until === round);
  if (node.covers.every((entry) => entry.node.until === round)) return;
  node.covers = node.covers.filter((entry) => entry.node.until === round);
  node.isHidden = undefined;
}

const middleOf = ({ face }: Node): number => (face.farthest + face.nearest) / 2;

function append(node: Node, order: Ordered[]): void {
  node.place = order.length;
  const isEarlier = ({ place }: Node): boolean => place !== UNPLACED && place < node.place;
  const early = node.covers.filter((entry) => isEarlier(entry.node));
  let zIndex = Math.max(1, Math.min(Z_INDICES, Z_INDICES / 2 + Math.round(middleOf(node) * Z_INDICES_PER_PX)));
  for (const other of node.under) if (isEarlier(other)) zIndex = Math.max(zIndex, other.zIndex + 1);
  for (const entry of early) zIndex = Math.max(zIndex, entry.node.zIndex + 1);
  node.zIndex = zIndex;
  order.push({ face: node.face, cutters: cuttersOf(node, early), zIndex });
}

/** Appends a face after all that lie under it. In a cycle, the first face to be reached comes last. */
function appendFrom(start: Node, order: Ordered[]): void {
  start.place = Infinity;
  for (const path = [start]; path.length > 0; ) {
    const node = path[path.length - 1];
    if (node.visited === node.under.length) {
      append(node, order);
      path.pop();
      continue;
    }
    const next = node.under[node.visited++];
    if (next.place !== UNPLACED || next.isHidden) continue;
    next.place = Infinity;
    path.push(next);
  }
}

/** Remembers how faces lie against each other, so that it compares only those that are new since the last call. */
export class Ordering {
  #nodes = new Map<Face, Node>();
  #round = 0;

  /** Leaves out the faces that others hide wholly. Steps that are abandoned leave nothing remembered. */
  *order(faces: Face[]): Steps<Ordered[]> {
    const [known, round] = [this.#nodes, ++this.#round];
    this.#nodes = new Map();
    const nodes = faces.map((face, rank) => {
      // biome-ignore format: a field to a line would hide the loop
      const node = known.get(face) ?? {
        face, rank, under: [], covers: [], place: 0, isHidden: undefined, since: round, until: 0, visited: 0, zIndex: 0,
      };
      node.rank = rank;
      node.until = round;
      node.place = UNPLACED;
      node.visited = 0;
      return node;
    });
    for (const node of nodes) if (node.since < round) forgetGone(node, round);
    nodes.sort((a, b) => a.face.left - b.face.left);
    for (let i = 0; i < nodes.length; i++) {
      relateOnward(nodes, i, round);
      // Every face that can overlap this one has now been set against it.
      nodes[i].isHidden ??= isHidden(nodes[i]);
      if (i % ITEMS_PER_STEP === 0) yield;
    }
    const order: Ordered[] = [];
    const shown = nodes.filter((node) => !node.isHidden).sort((a, b) => middleOf(a) - middleOf(b));
    for (const node of shown) if (node.place === UNPLACED) appendFrom(node, order);
    for (const node of nodes) this.#nodes.set(node.face, node);
    return order;
  }
}
