import { describe, expect, test } from "vitest";
import { readModelFile } from "../../../cli/models/read-model-file.ts";
import { box, brightLight, measureModel, shapeModel, sphere } from "../../../engine/library/mesh.ts";
import {
  IDENTITY,
  invert,
  multiply,
  perspective,
  rotation,
  transformPoint,
  translation,
} from "../../../engine/math/matrix.ts";
import { dot, length, vertexAt } from "../../../engine/math/vector.ts";
import { fitInBox } from "../../../engine/mesh/projection/placement.ts";
import { slideLeaves } from "../../../engine/mesh/projection/slide-leaves.ts";
import { planView } from "../../../engine/mesh/view-plan/plan-view.ts";

const SIZE = 160;
const VIEW = { left: -400, top: -400, right: 400, bottom: 400 };
const cameraAt = (yaw: number, eye = 0) =>
  multiply(
    perspective(600, 80 + eye, 80),
    translation(80, 80, 0),
    rotation(0, -20),
    rotation(1, yaw),
    translation(-80, -80, 0),
  );

function plan(model, { cameras = [cameraAt(30)], budget = 1200, quality = "still", shading = "smooth" } = {}) {
  const matrix = fitInBox({ bounds: measureModel(model).bounds, up: "y" }, SIZE, SIZE);
  return planView(
    {
      instances: [{ model, textures: [], matrix, toWorld: IDENTITY, shading, settings: {}, budget, zIndex: 1 }],
      eyes: cameras.map((camera) => ({ camera, view: VIEW, pixelRatio: 1, isCropped: false })),
      light: brightLight([0, 0, 1]),
      quality,
    },
    (atlas) => ({ ...atlas, data: atlas.data.slice() }),
  );
}

/** The colour at each pixel, from the leaves' own styles. */
function paint({ atlas }, leaves): Map<string, number[]> {
  const pixels = new Map();
  for (const { place, style } of leaves) {
    const [left, top] = style["background-position"].split(" ").map((px) => -Number.parseFloat(px));
    for (let y = 0; y < place.height; y++) {
      for (let x = 0; x < place.width; x++) {
        const at = ((top + y) * atlas.width + left + x) * 4;
        if (atlas.data[at + 3] > 0)
          pixels.set(`${place.matrix[4] + x},${place.matrix[5] + y}`, [...atlas.data.subarray(at, at + 4)]);
      }
    }
  }
  return pixels;
}
const pictureOf = (planned) => paint(planned, planned.eyes[0].leaves[0]);
const fault = (name: string) => readModelFile(`fixtures/faults/models/${name}`);

test("a cube is its three visible faces, each a polygon of its surface", async () => {
  const [{ polygons, vertices }] = (await plan(shapeModel(box({ size: 2 })))).plans;
  const rounded = (normal) => normal.map((value) => Math.round(value * 20) / 20 + 0).join();
  expect(polygons.map(({ normal }) => rounded(normal)).sort()).toEqual(["-1,0,0", "0,0,1", "0,1,0"]);
  for (const { outline, normal, sources } of polygons) {
    expect(sources).toHaveLength(2);
    for (const vertex of outline) expect(dot(vertexAt(vertices, vertex), normal)).toBeCloseTo(1, 1);
  }
});

test("leaving a leaf out takes away its own part of the picture", async () => {
  const planned = await plan(shapeModel(sphere({ radius: 1, subdivisions: 2 })));
  const [leaves] = planned.eyes[0].leaves;
  const whole = pictureOf(planned).size;
  for (const index of [0, 5, 20]) {
    const lost = whole - paint(planned, leaves.toSpliced(index, 1)).size;
    expect(lost > 20 && lost < whole / 10).toBe(true);
  }
  for (const { outline } of planned.plans[0].polygons.slice(0, 20))
    for (const vertex of outline) expect(length(vertexAt(planned.plans[0].vertices, vertex))).toBeCloseTo(1, 1);
});

test("a hidden shell never shows through", async () => {
  const darkest = Math.min(
    ...[...pictureOf(await plan(await fault("hidden-inner-shell.obj"))).values()].map(([red]) => red),
  );
  expect(darkest).toBeGreaterThan(120);
});

test.each([
  ["hidden-clutter-starves-poles.obj", 4],
  ["tower.obj", 4],
])("%s has the same picture whatever the budget", async (name, budget) => {
  const model = await fault(name);
  const [few, exact] = [await plan(model, { budget }), await plan(model, { budget: 50_000, quality: "exact" })];
  expect(few.plans[0].polygons.length).toBeLessThanOrEqual(budget);
  expect(exact.plans[0].polygons.length).toBeGreaterThan(budget * 2);
  expect(exact.plans[0].polygons.length).toBeLessThan(200);
  expect(Object.fromEntries(pictureOf(few))).toEqual(Object.fromEntries(pictureOf(exact)));
});

test("normals smooth the shading, unless it is flat, and highlights brighten it", async () => {
  const model = shapeModel(sphere({ radius: 1, subdivisions: 1 }), [0.3, 0.3, 0.3, 1]);
  model.parts[0].normals = model.parts[0].positions;
  model.materials[0].roughness = 0.3;
  const reds = async (shading) =>
    [...pictureOf(await plan(model, { shading, cameras: [cameraAt(0)] })).values()].map(([red]) => red);
  const commonest = (values) =>
    Math.max(...[...new Set(values)].map((value) => values.filter((other) => other === value).length));
  const [flat, smooth, glossy] = [await reds("flat"), await reds("smooth"), await reds("glossy")];
  expect(commonest(flat)).toBeGreaterThan(commonest(smooth) * 1.5);
  expect(Math.max(...glossy)).toBeGreaterThan(Math.max(...smooth) + 40);
});

test("both eyes show the same polygons, each from its own side", async () => {
  const { eyes } = await plan(shapeModel(box({ size: 2 })), { cameras: [cameraAt(30, -30), cameraAt(30, 30)] });
  const [left, right] = eyes.map(({ leaves }) => leaves[0]);
  expect(left.map(({ polygon }) => polygon)).toEqual(right.map(({ polygon }) => polygon));
  expect(left[0].style["clip-path"]).not.toBe(right[0].style["clip-path"]);
});

test("in motion one picture serves both eyes, with each polygon where that eye sees it", async () => {
  const cube = shapeModel(box({ size: 2 }));
  const planFor = (eye: number) => plan(cube, { cameras: [cameraAt(30, -eye), cameraAt(30, eye)], quality: "moving" });
  const slices = (leaves) => leaves[0].map(({ style }) => style["background-position"]);
  const { eyes, plans } = await planFor(6);
  expect(slices(eyes[0].leaves)).toEqual(slices(eyes[1].leaves));
  const matrix = fitInBox({ bounds: measureModel(cube).bounds, up: "y" }, SIZE, SIZE);
  for (const [index, eye] of [-6, 6].entries()) {
    for (const { polygon, place } of eyes[index].leaves[0]) {
      const { outline, corners } = plans[0].polygons[polygon];
      const [a, , c, , left] = place.matrix;
      for (const [corner, vertex] of outline.entries()) {
        const [x] = transformPoint(multiply(cameraAt(30, eye), matrix), vertexAt(plans[0].vertices, vertex));
        const [across, down] = [corners[corner * 2] * place.width, corners[corner * 2 + 1] * place.height];
        // The nearest corner is 1.3 px from where the middle eye has it.
        expect(Math.abs(left + a * across + c * down - x)).toBeLessThan(0.7);
      }
    }
  }
  const apart = (await planFor(90)).eyes;
  expect(slices(apart[0].leaves)).not.toEqual(slices(apart[1].leaves));
});

test("a floor that reaches behind the eye is clipped, and nothing to draw is no fault", async () => {
  const inside = multiply(perspective(40, 80, 80), translation(0, 100, 0));
  expect(pictureOf(await plan(shapeModel(box({ size: 2 })), { cameras: [inside] })).size).toBeGreaterThan(50_000);
  expect((await plan(shapeModel(box({ size: 2 })), { cameras: [translation(5000, 0, 0)] })).plans[0].polygons).toEqual(
    [],
  );
});

describe("sliding leaves", () => {
  const shiftsAfter = async (degrees: number) => {
    const [leaves] = (await plan(shapeModel(sphere({ radius: 1 })), { quality: "moving" })).eyes[0].leaves;
    const middleOf = ({ style, place }) => {
      const [a, , c, , x] = style.transform.slice(7, -1).split(",").map(Number);
      return x + (a * place.width + c * place.height) / 2;
    };
    const slid = slideLeaves(leaves, multiply(cameraAt(30 + degrees), invert(cameraAt(30))));
    return slid.map((leaf, index) => middleOf(leaf) - middleOf(leaves[index]));
  };

  test("the nearest moves with the front of the ball, and the farthest hardly at all", async () => {
    // A point 80 px before the axis goes 3.2 px in 2°, and a patch's plane lies a little within the ball.
    const shifts = await shiftsAfter(2);
    expect([shifts.at(-1) > 2, shifts.at(-1) < 3.3, shifts[0] < 1.5]).toEqual([true, true, true]);
  });

  test("they stop before the model would come apart", async () =>
    expect(Math.max(...(await shiftsAfter(60)).map(Math.abs))).toBeLessThan(20));
});
