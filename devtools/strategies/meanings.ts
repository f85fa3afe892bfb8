import type { Strategy } from "../../engine/inspector/protocol/index.ts";

export const STRATEGY_MEANINGS: Record<Strategy, string> = {
  quad: "A plain box of one colour, the cheapest leaf.",
  triangle: "A box of one colour with a corner cut away.",
  clipped: "A box of one colour, clipped to the polygon’s outline.",
  atlas: "A slice of the mesh’s picture. It can draw anything, and costs the most.",
};
