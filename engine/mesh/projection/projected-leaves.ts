import type { Matrix } from "../../math/matrix.ts";
import type { Box } from "../../math/polygon.ts";
import type { Body, Leaf } from "./body.ts";
import { bleedsOf, leafOf, movingBox } from "./face-leaf.ts";
import { type Face, facesOf } from "./faces.ts";
import { type Ordered, Ordering } from "./order.ts";
import { finish, ITEMS_PER_STEP, type Steps } from "./steps.ts";

export interface Projection {
  /** From the element's px to the picture plane, with depth in z. */
  camera: Matrix;
  /** The part of the plane to draw. */
  view: Box;
  /** Draws for speed, since nobody can follow the finer points. */
  isMoving?: boolean;
}

/** A body's faces, with what they were made from. */
interface Projected {
  key: string;
  vertices: Body["vertices"];
  faces: Face[];
}

function leafFor(ordered: Ordered, body: Body, box: Box | undefined, boxKey: string): Leaf | undefined {
  const { face, zIndex, cutters } = ordered;
  const bleeds = bleedsOf(face, body);
  if (cutters.length > 0) return leafOf(ordered, body, bleeds, box);
  const { paint } = body;
  const { made } = face;
  const isSame = made?.zIndex === zIndex && made.paint === paint && made.boxKey === boxKey;
  if (isSame && !bleeds?.some((distance, edge) => distance !== made.bleeds?.[edge])) return made.leaf;
  face.made = { leaf: leafOf(ordered, body, bleeds, box), zIndex, paint, boxKey, bleeds };
  return face.made.leaf;
}

/** Projects a scene for one eye, again and again. The work for bodies that stay as they were is not repeated. */
export class Projector {
  #projected = new WeakMap<Body["plan"], Projected>();
  #orderings = [new Ordering(), new Ordering()];

  /** For each body, the 2D leaves that show it. Their `z-index` orders them across all the bodies. */
  *project(bodies: Body[], projection: Projection): Steps<Leaf[][]> {
    const leaves = bodies.map((): Leaf[] => []);
    const plans = new Set<Body["plan"]>();
    for (const onTop of [false, true]) {
      let faces: Face[] = [];
      for (const [index, body] of bodies.entries()) {
        if (!!body.onTop !== onTop) continue;
        if (plans.has(body.plan)) this.#projected.delete(body.plan);
        plans.add(body.plan);
        faces = faces.concat(this.#facesOf(body, index, projection));
        yield;
      }
      const order = yield* this.#orderings[Number(onTop)].order(faces);
      for (const face of faces) face.zIndex = 0;
      for (const { face, zIndex } of order) face.zIndex = zIndex;
      const box = projection.isMoving ? movingBox(order) : undefined;
      const boxKey = JSON.stringify(box ?? null);
      for (let i = 0; i < order.length; i++) {
        const { body } = order[i].face;
        const leaf = leafFor(order[i], bodies[body], box, boxKey);
        if (leaf) leaves[body].push(leaf);
        if (i % ITEMS_PER_STEP === 0) yield;
      }
    }
    return leaves;
  }

  #facesOf(body: Body, index: number, { camera, view }: Projection): Face[] {
    const { plan, matrix, vertices } = body;
    const key = JSON.stringify([matrix, camera, view]);
    const known = this.#projected.get(plan);
    if (known?.key === key && known.vertices === vertices) {
      for (const face of known.faces) face.body = index;
      return known.faces;
    }
    const faces = facesOf(body, index, camera, view);
    this.#projected.set(plan, { key, vertices, faces });
    return faces;
  }
}

export function projectedLeaves(bodies: Body[], projection: Projection): Leaf[][] {
  return finish(new Projector().project(bodies, projection));
}
