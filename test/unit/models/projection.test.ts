import fc from "fast-check";
import { expect, test } from "vitest";
import { box, planModel, shapeModel } from "../../../engine/library/mesh.ts";
import {
  IDENTITY,
  invert,
  multiply,
  perspective,
  rotation,
  scaling,
  transformPoint,
  translation,
} from "../../../engine/math/matrix.ts";
import { areaOf } from "../../../engine/math/polygon.ts";
import { add, areaVector, cross, dot, length, scale, subtract, vertexAt } from "../../../engine/math/vector.ts";
import { cameraMatrix, fitInWorld } from "../../../engine/mesh/projection/placement.ts";
import { Projector, projectedLeaves } from "../../../engine/mesh/projection/projected-leaves.ts";
import { castShadows } from "../../../engine/mesh/projection/shadows.ts";
import { finish } from "../../../engine/mesh/projection/steps.ts";

const VIEW = { left: -2000, top: -2000, right: 2000, bottom: 2000 };
const numbersIn = (text: string) => text.match(/-?[\d.]+(e-?\d+)?/g).map(Number);
const paint = () => ({});
const bodyOf = (plan, matrix) => ({ plan, matrix, paint });

/** Reads a leaf's style as a browser would. */
function covers({ style }, strategy: string, x: number, y: number) {
  const [a, b, c, d, e, f] = numbersIn(style.transform ?? "1,0,0,1,0,0");
  const [width, height] = [style.width, style.height].map((side) => Number.parseFloat(side ?? "64"));
  const det = a * d - b * c;
  const [u, v] = [(d * (x - e) - c * (y - f)) / det / width, (a * (y - f) - b * (x - e)) / det / height];
  if (u < 0 || u > 1 || v < 0 || v > 1) return false;
  const clip = style["clip-path"];
  if (!clip) return strategy === "quad" || u + v <= 1;
  const units = clip.includes("%") ? [100, 100] : [width, height];
  const loops = (clip.startsWith("path") ? clip.split("M").slice(1) : [clip]).map((part) =>
    numbersIn(part).map((n, at) => n / units[at % 2]),
  );
  let winding = 0;
  for (const loop of loops) {
    for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
      const crossing = loop[j] + ((v - loop[j + 1]) * (loop[i] - loop[j])) / (loop[i + 1] - loop[j + 1]);
      if (loop[j + 1] <= v !== loop[i + 1] <= v && crossing > u) winding += Math.sign(loop[i + 1] - loop[j + 1]);
    }
  }
  return winding !== 0;
}

function nearestHit(triangles, eye, x: number, y: number) {
  const ray = subtract([x, y, 0], eye);
  const distances = triangles.map((corners) => {
    const normal = areaVector(corners);
    const distance = dot(subtract(corners[0], eye), normal) / dot(ray, normal);
    const hit = add(eye, scale(ray, distance));
    const isInside = corners.every(
      (corner, i) => dot(cross(subtract(corners[(i + 1) % 3], corner), subtract(hit, corner)), normal) >= 0,
    );
    return isInside && distance > 0.01 ? distance : Infinity;
  });
  return Math.min(...distances) < Infinity ? distances.indexOf(Math.min(...distances)) : -1;
}

/** Projects the bodies after others of the same scene: some left out, one elsewhere, and once given up halfway. */
function afterChanges(bodies, projection) {
  const projector = new Projector();
  const moved = bodies.with(1, { ...bodies[1], matrix: translation(40, 20, 90) });
  finish(projector.project(moved.slice(1), projection));
  const abandoned = projector.project(bodies.slice(0, -1), projection);
  for (let steps = bodies.length % 2 ? bodies.length : 0; steps > 0; steps--) abandoned.next();
  finish(projector.project(moved.toSpliced(2, 1), projection));
  return finish(projector.project(bodies, projection));
}

test.each([
  ["still", projectedLeaves, false],
  ["moving", projectedLeaves, true],
  ["after changes", afterChanges, false],
])(
  "in any heap of crossing triangles, some behind the eye, the top leaf at each point is the nearest: %s",
  async (_, project, isMoving) => {
    const point = fc.tuple(
      fc.integer({ min: -200, max: 200 }),
      fc.integer({ min: -200, max: 200 }),
      fc.integer({ min: -300, max: 600 }),
    );
    const triangle = fc.tuple(point, point, point).filter((corners) => length(areaVector(corners)) > 500);
    const eye = [30, -20, 500];
    let checked = 0;
    const isExact = fc.asyncProperty(fc.array(triangle, { minLength: 4, maxLength: 10 }), async (triangles) => {
      const plans = await Promise.all(
        triangles.map((vertices) => planModel(shapeModel({ vertices, faces: [[0, 1, 2]], doubleSided: true }))),
      );
      const leaves = project(
        plans.map((plan) => bodyOf(plan, IDENTITY)),
        { camera: perspective(eye[2], eye[0], eye[1]), view: VIEW, isMoving },
      );
      expect(leaves.every((own) => own.length <= 1)).toBe(true);
      for (let i = 0; i < 400; i++) {
        const [x, y] = [(i % 20) * 21.3 - 200, Math.floor(i / 20) * 21.3 - 200];
        // Near an edge, the bleed decides.
        const around = new Set(
          [
            [-2, -2],
            [2, -2],
            [2, 2],
            [-2, 2],
            [0, 0],
          ].map(([dx, dy]) => nearestHit(triangles, eye, x + dx, y + dy)),
        );
        if (around.size > 1) continue;
        const orders = leaves.map(([leaf]) =>
          leaf && covers(leaf, "triangle", x, y) ? Number(leaf.style["z-index"]) : 0,
        );
        expect(Math.max(...orders) ? orders.indexOf(Math.max(...orders)) : -1).toBe([...around][0]);
        checked += Math.max(...orders) ? 1 : 0;
      }
    });
    await fc.assert(isExact, { seed: 11, numRuns: 60, unbiased: true, endOnFailure: true });
    expect(checked).toBeGreaterThan(5000);
  },
);

test.each([
  ["one way round", [1, 4, 5, 2]],
  ["with mixed winding", [1, 2, 5, 4]],
])("of two faces that meet %s, only the earlier reaches over, and only at that edge", async (_, second) => {
  const vertices = [
    [-50, 0, -30],
    [0, 0, 0],
    [0, 50, 0],
    [-50, 50, -30],
    [50, 0, 60],
    [50, 50, 60],
  ];
  const model = shapeModel({ vertices, faces: [[0, 1, 2, 3], second], doubleSided: true });
  // A file, because a shape may be laid against another, and so reaches over at every edge.
  const plan = await planModel({ ...model, format: "obj" });
  const [leaves] = projectedLeaves([bodyOf(plan, IDENTITY)], { camera: IDENTITY, view: VIEW });
  const coveredAt = (x: number) => leaves.map((leaf) => Number(covers(leaf, "quad", x, 25))).join("");
  expect([-50.2, -0.2, 0.7, 1.2, 50.2].map(coveredAt)).toEqual(["00", "10", "11", "01", "00"]);
});

test("faces that look away, and faces that others hide, get no leaves", async () => {
  const plan = await planModel(shapeModel(box({ size: 100 })));
  const turned = multiply(rotation(0, -20), rotation(1, 30));
  const bodies = [
    turned,
    multiply(translation(0, 0, -300), turned, scaling(0.5)),
    multiply(translation(300, 0, 0), turned, scaling(-1, 1, 1)),
  ];
  const leaves = projectedLeaves(
    bodies.map((matrix) => bodyOf(plan, matrix)),
    { camera: IDENTITY, view: VIEW },
  );
  expect(leaves.map((own) => own.length)).toEqual([3, 0, 3]);
  expect(leaves[0].every(({ cut }) => !cut)).toBe(true);
});

test("a body that stays as it was keeps its very leaves, and shows once what hid it has gone", async () => {
  const cube = () => planModel(shapeModel(box({ size: 100 })));
  const [apart, hidden, cover] = [
    bodyOf(await cube(), translation(300, 0, 0)),
    bodyOf(await cube(), multiply(translation(0, 0, -300), scaling(0.5))),
    bodyOf(await cube(), IDENTITY),
  ];
  const projector = new Projector();
  const project = (...bodies) => finish(projector.project(bodies, { camera: IDENTITY, view: VIEW }));
  const before = project(cover, apart, hidden);
  const after = project(apart, hidden);
  expect([before, after].map((leaves) => leaves.map((own) => own.length))).toEqual([
    [1, 1, 0],
    [1, 1],
  ]);
  expect(after[0][0]).toBe(before[1][0]);
});

test("a matrix with a perspective has an inverse", () => {
  const matrix = multiply(perspective(700, 20, 30), rotation(1, 40), translation(5, 6, 7));
  for (const [at, value] of multiply(matrix, invert(matrix)).entries()) expect(value).toBeCloseTo(IDENTITY[at], 9);
});

test("the camera and loaded models follow the markup's axes", () => {
  const camera = cameraMatrix({ rotX: 0, rotY: 0, zoom: 10, target: [1, 0, 0], distance: 5 }, 200, 100);
  expect(transformPoint(camera, [2, 3, 4])).toEqual([130, 60, 35]);
  const fit = fitInWorld({ up: "y", bounds: { min: [1, 1, 1], max: [2, 3, 4] } }, 60, false);
  expect(transformPoint(fit, [2, 3, 4])).toEqual([60, 20, 40]);
});

test("a cube's shadow at 45° is twice its footprint, and a receiver crops it", async () => {
  const plan = await planModel(shapeModel(box({ size: 10 })));
  const settings = { direction: [Math.SQRT1_2, 0, Math.SQRT1_2], color: [0, 0, 0, 0.25], lift: 0.05 };
  const shadowOn = (receivers) => {
    const { cutouts, vertices, bounds } = castShadows([{ plan, matrix: translation(0, 0, 5) }], receivers, settings);
    const areas = cutouts.flat().map((loop) => areaOf(loop.flatMap((at) => vertexAt(vertices, at).slice(0, 2))));
    return [Math.abs(areas.reduce((total, area) => total + area)), bounds.min[0], bounds.max[2]].map(
      (value) => +value.toFixed(2),
    );
  };
  expect(shadowOn([])).toEqual([200, -15, 0.05]);
  expect(shadowOn([{ plan, matrix: multiply(translation(0, 0, -10), scaling(2)) }])).toEqual([150, -10, 0.05]);
});
