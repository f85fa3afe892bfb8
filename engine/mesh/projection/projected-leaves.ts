import type { Body, Leaf, Style } from "./body.ts";
import { type Face, facesOf } from "./faces.ts";
import { bleedOf, clipCss, type Fit, fitClipped, fitPicture, fitSolid, matrixCss } from "./fit-leaf.ts";
import { type Box, bleed, cutAway, type Loop } from "./loop.ts";
import type { Matrix } from "./matrix.ts";
import { type Ordered, orderFaces } from "./order.ts";
import { homographyOf, perspectiveTile, placeTile, splitPicture, tileStyles } from "./picture-tiles.ts";

export interface Projection {
  /** From the element's px to the picture plane, with depth in z. */
  camera: Matrix;
  /** The part of the plane to draw. */
  view: Box;
  /** px by which perspective may be wrong within a picture. */
  tolerance?: number;
}

/** The side of a leaf that has no picture, before its transform. */
export const LEAF_SIZE = 64;
const DEFAULT_TOLERANCE = 1;
/** Closes the seams between the pieces of one clip path. */
const SEAM_BLEED = 0.12;

function piecesOf({ face, cutters }: Ordered, distance: number): Loop[] | undefined {
  if (face.cutouts || cutters.length === 0) return face.cutouts;
  const grown = face.parts.map((part) => bleed(part, distance));
  const pieces = cutters.reduce((left, cutter) => cutAway(left, cutter, 0.01), grown);
  return pieces.length > 1 && face.opaque ? pieces.map((piece) => bleed(piece, SEAM_BLEED)) : pieces;
}

function leafOf(ordered: Ordered, body: Body, order: number, tolerance: number): Leaf | undefined {
  const face: Face = ordered.face;
  const polygon = body.plan.polygons[face.polygon];
  const distance = face.cutouts ? 0 : bleedOf(polygon);
  const outline = distance
    ? bleed(face.loop, face.joined?.map((joined) => (joined ? distance : 0)) ?? distance)
    : face.loop;
  const pieces = piecesOf(ordered, distance);
  if (pieces?.every((piece) => piece.length === 0)) return undefined;
  const slice = (face.back && polygon.backSlice) || polygon.slice;
  const style: Style = { "z-index": String(order) };
  let fit: Fit;
  let tiles: Style[] | undefined;
  if (!slice) fit = fitSolid(polygon, outline, pieces);
  else {
    const homography = homographyOf(polygon.corners, polygon.outline, face.projected);
    const split = splitPicture(homography, face, slice.width * slice.height > 1 ? tolerance : Infinity);
    const position = `${-slice.x}px ${-slice.y}px`;
    Object.assign(style, { width: `${slice.width}px`, height: `${slice.height}px`, "background-position": position });
    if (split?.length === 1) fit = fitPicture(placeTile(split[0]), outline, pieces);
    else {
      fit = fitClipped(pieces ?? [outline]);
      tiles = split
        ? tileStyles(split, face.parts, fit.matrix, slice, distance)
        : [perspectiveTile(homography, fit.matrix, slice)];
      for (const tile of tiles) tile["background-position"] = position;
      // The tiles inherit the atlas, so the leaf keeps it, out of its own sight.
      style["background-position"] = "0 100000px";
    }
  }
  if (!fit.matrix.every(Number.isFinite)) return undefined;
  const [width, height] = slice ? [slice.width, slice.height] : [LEAF_SIZE, LEAF_SIZE];
  style.transform = matrixCss(fit.matrix, width, height);
  if (fit.clip) style["clip-path"] = clipCss(fit.clip, width, height);
  return {
    polygon: face.polygon,
    back: face.back,
    cut: !!fit.clip,
    style,
    paint: body.paint(face.polygon, face.back),
    tiles,
  };
}

/** For each body, the 2D leaves that show it from one eye. Their `z-index` orders them across all the bodies. */
export function projectedLeaves(bodies: Body[], { camera, view, tolerance = DEFAULT_TOLERANCE }: Projection): Leaf[][] {
  const leaves = bodies.map((): Leaf[] => []);
  let order = 0;
  for (const onTop of [false, true]) {
    const faces = bodies.flatMap((body, index) => (!!body.onTop === onTop ? facesOf(body, index, camera, view) : []));
    for (const ordered of orderFaces(faces)) {
      const leaf = leafOf(ordered, bodies[ordered.face.body], ++order, tolerance);
      if (leaf) leaves[ordered.face.body].push(leaf);
    }
  }
  return leaves;
}
