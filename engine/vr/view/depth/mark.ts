/** On a copy whose perspective origin has been moved for its eye: by how many px to the right. */
export const DEPTH_SHIFT = "data-vr-depth";
