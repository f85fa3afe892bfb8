import fc from "fast-check";
import { Vector3 } from "three";
import { describe, expect, test } from "vitest";
import { meshVoxels, VoxelWorld } from "../../../engine/library/mesh.ts";
import { downsampleGrid } from "../../../engine/mesh/voxels/downsample.ts";
import { partition } from "../../../engine/mesh/voxels/partition.ts";
import { VoxelSurface } from "../../../engine/mesh/voxels/voxel-surface.ts";
import { block, texelsOf } from "./scenes.ts";

const NORMALS = [0, 1, 2].flatMap((axis) => [1, -1].map((sign) => [0, 0, 0].with(axis, sign)));
const mesh = (voxels, options) => meshVoxels(VoxelWorld.from(voxels).grid, options);
const shown = (rects) =>
  rects
    .flatMap(texelsOf)
    .map(({ point, normal, rgba }) => `${point.map((n) => n.toFixed(1))} ${normal} ${rgba[0]}`)
    .sort();

// The range crosses the edges of bricks.
const coordinate = fc.integer({ min: -2, max: 1 });
const voxel = fc.record({
  x: coordinate,
  y: coordinate,
  z: coordinate,
  color: fc.constantFrom("#110000", "#220000", "#330000"),
});

test("rectangles show each exposed face once, in its colour, wound outward", () =>
  fc.assert(
    fc.asyncProperty(fc.array(voxel, { maxLength: 90, size: "max" }), async (voxels) => {
      const world = VoxelWorld.from(voxels);
      const expected = world
        .list()
        .flatMap(({ x, y, z, color }) =>
          NORMALS.filter(([a, b, c]) => !world.get(x + a, y + b, z + c)).map(
            (normal) =>
              `${[x, y, z].map((n, i) => (n + 0.5 + normal[i] / 2).toFixed(1))} ${normal} ${Number.parseInt(color.slice(1, 3), 16)}`,
          ),
        );
      const rects = await meshVoxels(world.grid, { keepPockets: true });
      expect(shown(rects)).toEqual(expected.sort());
      for (const { corners, normal } of rects) {
        const [a, b, c] = corners.map((corner) => new Vector3(...corner));
        expect(
          b
            .sub(a)
            .cross(c.sub(a))
            .dot(new Vector3(...normal)),
        ).toBeGreaterThan(0);
      }
    }),
    { seed: 5 },
  ));

test("no partition has fewer rectangles, by exhaustive search", () => {
  const [side, stride] = [5, 7];
  const bitsOf = (place, width, height) =>
    Array.from({ length: height }, (_, row) => (2 ** width - 1) << (place + row * side)).reduce((a, b) => a | b);
  const known = new Map([[0, 0]]);
  const fewest = (bits) => {
    if (known.has(bits)) return known.get(bits);
    const first = Math.log2(bits & -bits);
    let best = Infinity;
    for (let width = 1; (first % side) + width <= side; width++) {
      for (let height = 1; first + (height - 1) * side < side * side; height++) {
        const rect = bitsOf(first, width, height);
        if ((bits & rect) === rect) best = Math.min(best, 1 + fewest(bits ^ rect));
      }
    }
    return known.set(bits, best).get(bits);
  };
  fc.assert(
    fc.property(fc.array(fc.nat(side * side - 1), { maxLength: 9 }), (holes) => {
      const bits = holes.reduce((all, hole) => all & ~(1 << hole), 2 ** (side * side) - 1);
      const cells = new Uint16Array(stride * stride);
      for (let i = 0; i < side * side; i++)
        cells[(Math.floor(i / side) + 1) * stride + (i % side) + 1] = (bits >> i) & 1;
      const rects = partition({ cells, stride }).map(({ place, width, height }) =>
        bitsOf((Math.floor(place / stride) - 1) * side + (place % stride) - 1, width, height),
      );
      expect(rects.reduce((sum, rect) => sum + rect)).toBe(bits);
      expect(rects).toHaveLength(fewest(bits));
    }),
    { seed: 6, numRuns: 300 },
  );
});

test("a box of many colours is six rectangles", async () => {
  expect(
    await mesh(block([0, 0, 0], [20, 20, 20], (x, y, z) => ({ color: `#${x % 10}${y % 10}${z % 10}` }))),
  ).toHaveLength(6);
});

test("a small sealed hollow is not meshed, but a room is, and so is one behind glass", async () => {
  const shell = (size, look) =>
    block([0, 0, 0], [size, size, size], (...at) => at.some((n) => n % (size - 1) === 0) && look(...at));
  const world = VoxelWorld.from(shell(4, () => ({})));
  expect(await meshVoxels(world.grid)).toHaveLength(6);
  expect(world.get(1, 1, 1)).toBeUndefined();
  expect(await mesh(shell(8, () => ({})))).toHaveLength(12);
  const windowed = shell(4, (_x, _y, z) => (z === 3 ? { finish: "glass" } : {}));
  expect(await mesh(windowed)).toEqual(await mesh(windowed, { keepPockets: true }));
});

describe("finishes", () => {
  test("glass is see-through, and what it touches is still drawn", async () => {
    const rects = await mesh([
      { x: 0, y: 0, z: 0 },
      { x: 0, y: 0, z: 1, finish: "glass" },
    ]);
    const [glass, opaque] = [true, false].map((kind) => rects.filter((rect) => rect.translucent === kind));
    expect([glass.length, opaque.length]).toEqual([5, 6]);
    expect(glass.every(({ texels }) => texels[3] > 40 && texels[3] < 160)).toBe(true);
  });

  test("only emissive texels glow", async () => {
    const rects = await mesh([
      { x: 0, y: 0, z: 0 },
      { x: 1, y: 0, z: 0, finish: "emissive" },
    ]);
    expect([...rects.find(({ normal }) => normal[2] === 1).glow]).toEqual([0, 255]);
  });

  test("metal has highlights and dark bands", async () => {
    const reds = (await mesh(block([0, 0, 0], [16, 1, 1], () => ({ color: "#888", finish: "metal" }))))
      .flatMap(texelsOf)
      .map(({ rgba }) => rgba[0]);
    expect(Math.min(...reds)).toBeLessThan(110);
    expect(Math.max(...reds)).toBeGreaterThan(180);
  });

  test("a texture stands upright on each side", async () => {
    const textures = new Map([["t", { width: 1, height: 2, data: Uint8Array.of(255, 0, 0, 255, 0, 0, 0, 255) }]]);
    const rects = await mesh([{ x: 0, y: 0, z: 0, texture: "t" }], { textures });
    const sides = rects.filter(({ normal }) => !normal[2]).flatMap(texelsOf);
    expect(sides).toHaveLength(4 * 16 * 16);
    expect(sides.every(({ point, rgba }) => rgba[0] === (point[2] > 0.5 ? 255 : 0))).toBe(true);
  });
});

describe("edits", () => {
  test("leave the surface that meshing afresh would give", () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(voxel, fc.constantFrom("matte", "glass", "unset")), { maxLength: 120, size: "max" }),
        async (edits) => {
          const world = new VoxelWorld();
          const surface = new VoxelSurface(world.grid, [-128, -128, -128]);
          world.onEdit = (...edit) => surface.refile(...edit);
          const sheets = new Map();
          for (const [{ x, y, z, color }, finish] of edits) {
            if (finish === "unset") world.unset(x, y, z);
            else world.set(x, y, z, { color, finish });
            for (const [key, rects] of surface.meshStale()) sheets.set(key, rects);
          }
          const fresh = await meshVoxels(world.grid, { keepPockets: true });
          expect(shown([...sheets.values()].flat())).toEqual(shown(fresh));
          expect([...sheets.values()].flat()).toHaveLength(fresh.length);
        },
      ),
      { seed: 7, numRuns: 50 },
    ));

  test("re-mesh only the six planes that touch the cell", async () => {
    const world = VoxelWorld.from(block([0, 0, 0], [12, 12, 12], (x, y, z) => (x + y + z) % 2 === 0 && {}));
    const surface = new VoxelSurface(world.grid, [0, 0, 0]);
    await surface.scan(() => undefined);
    expect([...surface.meshStale()]).toHaveLength(72);
    world.onEdit = (...edit) => surface.refile(...edit);
    world.set(5, 5, 5);
    expect([...surface.meshStale()]).toHaveLength(6);
  });
});

test("downsampling keeps a thin floor and the colour that shows, and drops a speck", async () => {
  const { grid } = VoxelWorld.from([
    ...block([0, 0, 0], [6, 6, 1], () => ({ color: "#ff0000" })),
    ...block([30, 0, 0], [39, 9, 9], (_x, _y, z) => ({ color: z === 8 ? "#00ff00" : "#0000ff" })),
    { x: -9, y: 0, z: 0 },
  ]);
  const coarse = new VoxelWorld(await downsampleGrid(grid, 3));
  expect([coarse.get(1, 1, 0).color, coarse.get(11, 1, 2).color, coarse.get(-3, 0, 0)]).toEqual([
    "#ff0000",
    "#00ff00",
    undefined,
  ]);
});
