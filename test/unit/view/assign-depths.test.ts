import fc from "fast-check";
import { expect, test } from "vitest";
import { assignDepths, type Layer } from "../../../engine/vr/view/depth/assign-depths.ts";

const place = fc.integer({ min: 0, max: 500 });
const layer = fc
  .record({
    reason: fc.constantFrom("card", "bar", "popup", "dialog", "cover", "gaze"),
    corner: fc.tuple(place, place),
    authored: fc.option(fc.double({ min: 0, max: 2, noNaN: true }), { nil: undefined }),
    isGazed: fc.boolean(),
  })
  .map(
    ({ corner: [left, top], ...rest }): Layer => ({
      ...rest,
      box: { left, top, right: left + 200, bottom: top + 200 },
      degrees: 0,
    }),
  );

test("whatever the boxes and the strength, none is behind one that it covers, or beyond 1°", () => {
  fc.assert(
    fc.property(fc.array(layer, { maxLength: 12 }), fc.double({ min: 0, max: 2, noNaN: true }), (layers, strength) => {
      assignDepths(layers, strength);
      for (const [index, over] of layers.entries()) {
        expect(over.degrees).toBeLessThanOrEqual(1);
        const covered = layers
          .slice(0, index)
          .filter(({ box }) => Math.abs(box.left - over.box.left) < 198 && Math.abs(box.top - over.box.top) < 198);
        for (const under of covered) expect(over.degrees).toBeGreaterThanOrEqual(under.degrees);
      }
    }),
    { seed: 1 },
  );
});

test("a pinned bar is as far forward as what will scroll beneath it, and what an opaque ground hides stays flat", () => {
  const at = (top: number) => ({ left: 0, top, right: 100, bottom: top + 50 });
  const layers: Layer[] = [
    { reason: "author", authored: 0.5, box: at(400), degrees: 0 },
    { reason: "card", box: at(200), degrees: 0 },
    { reason: "ground", isOpaqueGround: true, box: at(200), degrees: 0 },
    { reason: "bar", isPinned: true, box: at(0), degrees: 0 },
  ];
  assignDepths(layers, 1);
  expect(layers.map(({ degrees }) => degrees)).toEqual([0.5, 0, 0, 0.5]);
});
