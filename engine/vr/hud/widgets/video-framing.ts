export type Packing = "flat" | "side-by-side" | "over-under";

export interface Framing {
  /** The part of the video that one eye sees, in its px. */
  crop: [x: number, y: number, width: number, height: number];
  /** Width over height, as shown. */
  aspect: number;
}

/** One eye's half is taken to be squeezed ("half" 3D) if no film has its shape. */
const USUAL_ASPECT = { narrowest: 1.25, widest: 2.6 };

/** `half` is 0 for the left or top picture. */
export function frameVideo(width: number, height: number, packing: Packing, half: number): Framing {
  if (packing === "flat") return { crop: [0, 0, width, height], aspect: width / height };
  const crop: Framing["crop"] =
    packing === "side-by-side"
      ? [(half * width) / 2, 0, width / 2, height]
      : [0, (half * height) / 2, width, height / 2];
  const aspect = crop[2] / crop[3];
  const isSqueezed = packing === "side-by-side" ? aspect < USUAL_ASPECT.narrowest : aspect > USUAL_ASPECT.widest;
  return { crop, aspect: isSqueezed ? width / height : aspect };
}
