import { expect, test } from "vitest";
import { KINDS } from "../../../engine/models/kinds.ts";
import { MODEL_ELEMENTS } from "../../../engine/runtime/model-loader.ts";

test("every element that draws, other than a scene's helpers and controls, brings the mesh code", () => {
  const drawn = [...KINDS]
    .filter(([name, kind]) => "draws" in kind && !/-(helper|controls)$/.test(name))
    .map(([name]) => name);
  expect(new Set(MODEL_ELEMENTS.split(", "))).toEqual(new Set([...drawn, "poly-scene", "poly-viewpoint"]));
});
