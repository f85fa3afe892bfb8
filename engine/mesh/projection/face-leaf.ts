import { type Box, bleed, type Polygon2, roundOut, subtractConvex } from "../../math/polygon.ts";
import type { Polygon, Slice } from "../pipeline/plan.ts";
import type { Body, Leaf, Style } from "./body.ts";
import type { Face } from "./faces.ts";
import {
  bleedOf,
  clipCss,
  type Fit,
  fitClipped,
  fitPicture,
  fitSolid,
  matrixCss,
  pixelClipCss,
  undo,
} from "./fit-leaf.ts";
import { LEAF_SIZE } from "./leaf-css.ts";
import { type Ordered, Z_INDICES } from "./order.ts";
import { homographyOf, perspectiveTile, placeTile, splitPicture, tileStyles } from "./picture-tiles.ts";

/** px by which perspective may be wrong within a picture. Fewer tiles are faster. */
const TOLERANCE = { still: 1, moving: 6 };
/** Resizing the leaves lays them all out again, so their shared box changes in steps. */
const SHARED_BOX_STEP = 32;
/** Closes the seams between the pieces of one clip path. */
const SEAM_BLEED = 0.12;
const BLEED_BENEATH = 0.9;

/** Two sides of a bevelled triangle are smoothed twice, as a box and as a bevel, which takes this much off each. */
const BEVEL_LOSS = [0.2, 0, 0.2];

function solidFit(polygon: Polygon, outline: Polygon2, pieces: Polygon2[] | undefined): Fit {
  if (pieces || polygon.strategy !== "triangle" || outline.length !== 6) return fitSolid(polygon, outline, pieces);
  const grown = bleed(outline, BEVEL_LOSS);
  return grown.length === 6 ? fitSolid(polygon, grown) : fitClipped([outline]);
}

function piecesOf({ face, cutters }: Ordered, outline: Polygon2, distance: number): Polygon2[] | undefined {
  if (face.cutouts || cutters.length === 0) return face.cutouts;
  const grown = face.parts.map((part) => (part === face.loop ? outline : bleed(part, distance)));
  const pieces = cutters.reduce((left, cutter) => subtractConvex(left, cutter, 0.01), grown);
  return pieces.length > 1 && face.opaque ? pieces.map((piece) => bleed(piece, SEAM_BLEED)) : pieces;
}

type Shape = Pick<Leaf, "cut" | "style" | "tiles">;

function fitted({ matrix, clip }: Fit, width: number, height: number): Shape | undefined {
  if (!Number.isFinite(matrix[0] + matrix[1] + matrix[2] + matrix[3] + matrix[4] + matrix[5])) return undefined;
  const style: Style = { transform: matrixCss(matrix, width, height) };
  if (clip) style["clip-path"] = clipCss(clip, width, height);
  return { cut: !!clip, style };
}

/**
 * Every moving leaf of one colour has the box of the whole picture, and only its clip path changes. Against a
 * transform as well, that takes a third off the main thread's work and three quarters off rasterising.
 */
function cutFromBox({ left, top, right, bottom }: Box, pieces: Polygon2[]): Shape {
  const isAtOrigin = left === 0 && top === 0;
  const clip = pixelClipCss(isAtOrigin ? pieces : pieces.map((piece) => undo([1, 0, 0, 1, left, top], piece)));
  const style: Style = { width: `${right - left}px`, height: `${bottom - top}px`, "clip-path": clip };
  if (!isAtOrigin) style.transform = `matrix(1,0,0,1,${left},${top})`;
  return { cut: true, style };
}

/** The box that a moving picture's leaves share. */
export function movingBox(order: Ordered[]): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { face } of order) {
    box.left = Math.min(box.left, face.left);
    box.top = Math.min(box.top, face.top);
    box.right = Math.max(box.right, face.right);
    box.bottom = Math.max(box.bottom, face.bottom);
  }
  const { left, top, right, bottom } = roundOut(box, 2, SHARED_BOX_STEP);
  return { left: Math.min(0, left), top: Math.min(0, top), right, bottom };
}

function pictureShape(
  face: Face,
  polygon: Polygon,
  slice: Slice,
  outline: Polygon2,
  pieces: Polygon2[] | undefined,
  tolerance: number,
): Shape | undefined {
  const { width, height } = slice;
  const homography = homographyOf(polygon.corners, polygon.outline, face.projected);
  const split = splitPicture(homography, face, width * height > 1 ? tolerance : Infinity);
  const isWhole = split?.length === 1;
  const fit = isWhole ? fitPicture(placeTile(split[0]), outline, pieces) : fitClipped(pieces ?? [outline]);
  const shape = fitted(fit, width, height);
  if (!shape) return undefined;
  const position = `${-slice.x}px ${-slice.y}px`;
  shape.style.width = `${width}px`;
  shape.style.height = `${height}px`;
  // Tiles inherit the atlas, so their leaf keeps it, out of its own sight.
  shape.style["background-position"] = isWhole ? position : "0 100000px";
  if (isWhole) return shape;
  shape.tiles = split
    ? tileStyles(split, face.parts, fit.matrix, slice, bleedOf(polygon))
    : [perspectiveTile(homography, fit.matrix, slice)];
  for (const tile of shape.tiles) tile["background-position"] = position;
  return shape;
}

/**
 * How far each edge reaches over. Of two faces that meet, the earlier reaches beneath the later for both, so that the
 * border between their colours stays where it is.
 */
export function bleedsOf({ joined, opaque, zIndex, polygon }: Face, { plan }: Body): number[] | undefined {
  const distance = bleedOf(plan.polygons[polygon]);
  return joined?.map((other) => {
    if (typeof other === "boolean") return other ? distance : 0;
    if (!opaque || other.zIndex === 0 || other.zIndex === zIndex) return distance;
    return other.zIndex > zIndex ? BLEED_BENEATH : 0;
  });
}

/** `box` is given while the picture moves. */
export function leafOf(ordered: Ordered, body: Body, bleeds: number[] | undefined, box?: Box): Leaf | undefined {
  const { face, zIndex } = ordered;
  const polygon = body.plan.polygons[face.polygon];
  const distance = face.cutouts ? 0 : bleedOf(polygon);
  const outline = distance ? bleed(face.loop, bleeds ?? distance) : face.loop;
  const pieces = piecesOf(ordered, outline, distance);
  if (pieces?.every((piece) => piece.length === 0)) return undefined;
  const slice = (face.back && polygon.backSlice) || polygon.slice;
  const shape = slice
    ? pictureShape(face, polygon, slice, outline, pieces, box ? TOLERANCE.moving : TOLERANCE.still)
    : box
      ? cutFromBox(box, pieces ?? [outline])
      : fitted(solidFit(polygon, outline, pieces), LEAF_SIZE, LEAF_SIZE);
  if (!shape) return undefined;
  const { cut, style, tiles } = shape;
  style["z-index"] = String(body.onTop ? zIndex + 2 * Z_INDICES : zIndex);
  return { polygon: face.polygon, back: face.back, cut, style, paint: body.paint(face.polygon, face.back), tiles };
}
