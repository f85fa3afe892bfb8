import { expect, test } from "vitest";
import { MODEL_ELEMENTS } from "../../../engine/core/dom/model-elements.ts";
import { KINDS } from "../../../engine/models/kinds.ts";

test("every element that draws, other than a scene's helpers, controls and frames, brings the mesh code", () => {
  const drawn = [...KINDS]
    .filter(([name, kind]) => "draws" in kind && !/-(helper|controls|iframe)$/.test(name))
    .map(([name]) => name);
  expect(new Set(MODEL_ELEMENTS.split(", "))).toEqual(new Set([...drawn, "poly-scene", "poly-viewpoint"]));
});
