/** Numbers from 0 to 1, the same on every run, so a scene always gets the same picture. */
export function createRandom(): () => number {
  let state = 0x9e3779b9 | 0;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

const PLASTIC = 1.324717957244746;

/** The R2 sequence: however many of its points are taken, they cover the unit square evenly. */
export function evenPoint(index: number, axis: 0 | 1, shift = 0.5): number {
  const value = shift + index / (axis ? PLASTIC * PLASTIC : PLASTIC);
  return value - Math.floor(value);
}
