import { describe, expect, it } from "vitest";
import { SyncPace } from "../../../engine/vr/mirror/tree/sync-pace.ts";

/** The batches applied while `waiting` nodes change again in every frame. */
function storm(pace: SyncPace, frames: number, waiting: number, costOf: (nodes: number) => number) {
  const batches = [];
  for (let frame = 0; frame < frames; frame++) {
    const nodes = pace.allow(waiting);
    if (nodes === 0) continue;
    pace.spent(nodes, waiting, costOf(nodes));
    batches.push(nodes);
  }
  return batches;
}

describe("SyncPace", () => {
  it("applies cheap changes whole in every frame", () => {
    expect(storm(new SyncPace(), 5, 800, () => 3)).toEqual([800, 800, 800, 800, 800]);
  });

  it("rests a frame for every 4 ms", () => {
    expect(storm(new SyncPace(), 30, 800, () => 8)).toHaveLength(10);
  });

  it("slices a storm from its third batch, and is whole again once it is over", () => {
    const pace = new SyncPace();
    const costOf = (nodes) => nodes / 10;
    expect(storm(pace, 51, 800, costOf)).toEqual([800, 800, 100, 100, 100]);
    storm(pace, 5, 0, costOf);
    expect(storm(pace, 1, 800, costOf)).toEqual([800]);
  });

  it("widens its slices when the changes become cheap", () => {
    const pace = new SyncPace();
    storm(pace, 42, 800, () => 80);
    expect(storm(pace, 5, 800, () => 1)).toEqual([100, 200, 400, 800, 800]);
  });

  it("gives slices up where each costs nearly as much as the whole", () => {
    const batches = storm(new SyncPace(), 100, 800, (nodes) => 40 + nodes / 100);
    expect(batches.slice(0, 8)).toEqual([800, 800, 100, 100, 100, 800, 800, 800]);
  });
});
