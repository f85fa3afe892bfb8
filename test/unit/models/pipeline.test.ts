import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { box, countStrategies, cylinder, planModel, shapeModel, sphere, torus } from "../../../engine/library/mesh.ts";
import { areaVector, length, vertexAt } from "../../../engine/math/vector.ts";
import { createCheckpoint } from "../../../engine/mesh/checkpoint.ts";
import { cluster } from "../../../engine/mesh/pipeline/cluster.ts";
import { normalizeMesh } from "../../../engine/mesh/pipeline/normalize.ts";
import { packAtlas } from "../../../engine/mesh/pipeline/pack-atlas.ts";

const LOSSLESS = { resolution: "lossless" } as const;
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** Unit squares in the plane z = 0, each with its own vertices. */
function squares(cells: number[][]) {
  const vertices = cells.flatMap(([x, y]) => [
    [x, y, 0],
    [x + 1, y, 0],
    [x + 1, y + 1, 0],
    [x, y + 1, 0],
  ]);
  return shapeModel({ vertices, faces: cells.map((_, i) => [0, 1, 2, 3].map((corner) => i * 4 + corner)) });
}

function textured(pixels: number[][], fields = {}) {
  const model = squares([[0, 0]]);
  model.parts[0].uvs = Float32Array.of(0, 0.5, 1, 0.5, 1, 0.6, 0, 0.6);
  model.images = [
    { name: "picture.png", mimeType: "image/png", width: pixels.length, height: 1, bytes: new Uint8Array() },
  ];
  Object.assign(model.materials[0], {
    texture: { image: 0, wrapU: "clamp", wrapV: "clamp", pixelated: true },
    ...fields,
  });
  return [
    model,
    { decodeImage: () => ({ width: pixels.length, height: 1, data: Uint8Array.from(pixels.flat()) }) },
  ] as const;
}

function colorsIn({ atlas }, { x, y, width, height }) {
  const texels = Array.from(
    { length: width * height },
    (_, i) => ((y + Math.floor(i / width)) * atlas.width + x + (i % width)) * 4,
  );
  return [...new Set(texels.map((at) => atlas.data.slice(at, at + 4).join()))].sort();
}

describe("merging", () => {
  test("a box becomes six quads that know their triangles and their neighbours", async () => {
    const { polygons, triangles, atlas } = await planModel(shapeModel(box()));
    expect([triangles, atlas, countStrategies({ polygons })]).toEqual([
      12,
      null,
      { quad: 6, triangle: 0, clipped: 0, atlas: 0 },
    ]);
    expect(polygons.flatMap(({ sources }) => sources).sort((a, b) => a - b)).toEqual([...Array(12).keys()]);
    expect(polygons.every(({ neighbours, enclosed }) => enclosed && new Set(neighbours).size === 4)).toBe(true);
  });

  test("an L becomes one concave polygon of six corners", async () => {
    const { polygons } = await planModel(
      squares([
        [0, 0],
        [1, 0],
        [2, 0],
        [0, 1],
      ]),
    );
    expect(polygons).toMatchObject([{ strategy: "clipped", area: 4, outline: { length: 6 }, enclosed: false }]);
    expect(polygons[0].refusals).toEqual({ quad: "It has 6 corners, not 4.", triangle: "It has 6 corners, not 3." });
  });

  test("lossless keeps the area of any set of squares, holes included, in polygons and in their convex parts", async () => {
    const cells = fc.uniqueArray(fc.nat(48), { minLength: 1, maxLength: 49, size: "max" });
    const keepsArea = fc.asyncProperty(cells, async (places) => {
      const { polygons, vertices } = await planModel(
        squares(places.map((at) => [at % 7, Math.floor(at / 7)])),
        LOSSLESS,
      );
      const parts = polygons.flatMap(({ outline, parts = [outline] }) => parts);
      expect(sum(polygons.map(({ area }) => area))).toBeCloseTo(places.length);
      expect(sum(parts.map((part) => length(areaVector(part.map((at) => vertexAt(vertices, at))))))).toBeCloseTo(
        places.length,
      );
    });
    await fc.assert(keepsArea, { seed: 4, numRuns: 150 });
  });

  test("objects can be left out by name", async () => {
    const model = squares([[0, 0]]);
    model.parts = [
      { ...model.parts[0], names: ["near"] },
      { ...squares([[5, 0]]).parts[0], names: ["far", "group"] },
    ];
    expect((await planModel(model, { excludeObjects: ["group"] })).bounds.max).toEqual([1, 1, 0]);
    expect((await planModel(model, { includeObjects: ["far"] })).polygons).toMatchObject([{ sources: [2, 3] }]);
    expect((await planModel(model, { includeObjects: ["none"] })).polygons).toEqual([]);
  });
});

describe("simplifying", () => {
  const dense = shapeModel(torus({ radialSegments: 96, tubularSegments: 48 }));

  test("meets the budget and keeps the surface", async () => {
    const [whole, coarse] = await Promise.all([planModel(dense, LOSSLESS), planModel(dense, { budget: 300 })]);
    const areaOf = ({ polygons }) => sum(polygons.map(({ area }) => area));
    expect(whole.polygons.length).toBe(96 * 48);
    expect(coarse.polygons.length).toBeLessThanOrEqual(300);
    expect(areaOf(coarse) / areaOf(whole)).toBeCloseTo(1, 1);
  });

  test("clustering, which needs no WebAssembly, meets its target too", async () => {
    const { sources } = await cluster(await normalizeMesh(dense, {}, createCheckpoint()), 500, createCheckpoint());
    expect(sources.length).toBeGreaterThan(200);
    expect(sources.length).toBeLessThanOrEqual(500);
  });

  test("stops when it is cancelled", async () => {
    const controller = new AbortController();
    const planning = planModel(dense, { signal: controller.signal });
    controller.abort(new Error("Enough."));
    await expect(planning).rejects.toThrow("Enough.");
  });
});

describe("strategies", () => {
  test("each falls to the next that is allowed, with the reason", async () => {
    const counts = async (shape, unavailable) =>
      countStrategies(await planModel(shapeModel(shape), { ...LOSSLESS, unavailable }));
    expect(await counts(cylinder(), {})).toMatchObject({ quad: 12, clipped: 2 });
    expect(await counts(cylinder(), { quad: "No." })).toMatchObject({ clipped: 14 });
    expect(await counts(sphere(), {})).toMatchObject({ triangle: 80 });
    const plan = await planModel(shapeModel(sphere(), [1, 0, 0, 1]), {
      unavailable: { triangle: "Old browser.", clipped: "Off." },
    });
    expect(plan.polygons[0]).toMatchObject({
      strategy: "atlas",
      refusals: { triangle: "Old browser.", clipped: "Off." },
    });
    expect(colorsIn(plan, plan.polygons[0].slice)).toEqual(["255,0,0,255"]);
  });
});

describe("painting", () => {
  const [RED, CLEAR_BLUE] = [
    [255, 0, 0, 255],
    [0, 0, 255, 100],
  ];

  test("a texture of one colour needs no atlas", async () => {
    const plan = await planModel(...textured([RED, RED]));
    expect(plan).toMatchObject({ atlas: null, polygons: [{ strategy: "quad", color: [1, 0, 0, 1] }] });
  });

  test.each([
    ["opaque", 255],
    ["mask", 0],
    ["blend", 100],
  ])("alpha mode %s gives alpha %i", async (alphaMode, alpha) => {
    const plan = await planModel(...textured([RED, CLEAR_BLUE], { alphaMode }));
    expect(colorsIn(plan, plan.polygons[0].slice)).toEqual([`0,0,255,${alpha}`, "255,0,0,255"]);
    expect(plan.polygons[0].opaque).toBe(alpha === 255);
  });

  test("light is baked in linear colour, apart for the two sides of a sheet", async () => {
    const [model, options] = textured([RED, CLEAR_BLUE], { doubleSided: true });
    const light = {
      direction: [0, 0, 1],
      directional: Array(3).fill(Math.PI / 2),
      ambient: Array(3).fill(Math.PI / 2),
    };
    const plan = await planModel(model, { ...options, light });
    expect(colorsIn(plan, plan.polygons[0].slice)[1]).toBe("255,0,0,255");
    expect(colorsIn(plan, plan.polygons[0].backSlice)[1]).toBe("188,0,0,255");
  });

  test("a texture that cannot be decoded is left out with a warning", async () => {
    const plan = await planModel(textured([RED])[0], { decodeImage: () => Promise.reject(new Error("bad bytes")) });
    expect(plan.polygons).toHaveLength(1);
    expect(plan.warnings).toEqual([expect.stringMatching(/picture\.png.*bad bytes/)]);
  });

  test("slices and their gutters never overlap or leave the atlas", () => {
    const side = fc.integer({ min: 1, max: 40 });
    const isPacked = fc.property(
      fc.array(fc.record({ width: side, height: side }), { minLength: 1, maxLength: 40 }),
      (sizes) => {
        const { width, height, slices } = packAtlas(sizes);
        const isApart = (a, b) => a === b || a.x + a.width + 2 <= b.x || a.y + a.height + 2 <= b.y;
        return slices.every(
          (a) =>
            a.x > 0 &&
            a.y > 0 &&
            a.x + a.width < width &&
            a.y + a.height < height &&
            slices.every((b) => isApart(a, b) || isApart(b, a)),
        );
      },
    );
    fc.assert(isPacked, { seed: 4 });
  });
});
