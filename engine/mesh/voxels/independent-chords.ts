/**
 * The most chords of which no two meet. `crossings` lists, for each horizontal chord, the vertical ones that it meets.
 * By König's theorem they follow from a maximum matching.
 */
export function independentChords(crossings: number[][], verticalCount: number) {
  const mateOfVertical = new Int32Array(verticalCount).fill(-1);
  const mateOfHorizontal = new Int32Array(crossings.length).fill(-1);
  /** The horizontal chord from which an alternating path reached each vertical one. */
  const reachedFrom = new Int32Array(verticalCount).fill(-1);

  for (let start = 0; start < crossings.length; start++) {
    const queue = [start];
    const reached: number[] = [];
    let free = -1;
    for (let i = 0; i < queue.length && free < 0; i++) {
      for (const vertical of crossings[queue[i]]) {
        if (reachedFrom[vertical] >= 0) continue;
        reachedFrom[vertical] = queue[i];
        reached.push(vertical);
        if (mateOfVertical[vertical] < 0) free = vertical;
        else queue.push(mateOfVertical[vertical]);
      }
    }
    // What a failed search reached can be on no later path, so it stays marked, and is the set that the theorem wants.
    if (free < 0) continue;
    while (free >= 0) {
      const horizontal = reachedFrom[free];
      mateOfVertical[free] = horizontal;
      [mateOfHorizontal[horizontal], free] = [free, mateOfHorizontal[horizontal]];
    }
    for (const vertical of reached) reachedFrom[vertical] = -1;
  }
  return {
    keepsHorizontal: (chord: number) => mateOfHorizontal[chord] < 0 || reachedFrom[mateOfHorizontal[chord]] >= 0,
    keepsVertical: (chord: number) => reachedFrom[chord] < 0,
  };
}
