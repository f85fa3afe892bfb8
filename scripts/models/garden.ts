// A floating garden. Colour costs no polygons, so its detail is painted on, and its shapes are few and large.
import { type Paint, scatter, VoxelCanvas } from "./voxel-canvas.ts";

const GRASS = ["#76b852", "#6fb04d", "#7dbf58", "#72b450"];
const SOIL = ["#8a6244", "#805a3e", "#93694a"];
const ROCK = ["#7d7f92", "#727487", "#888a9c"];
const STONE = ["#c5c1ba", "#b8b4ae", "#cfcbc3"];
const BLOSSOM = ["#ffb7d0", "#ffa6c6", "#ffc9dc", "#ff9cbf"];
const NEEDLES = ["#2f7d55", "#2a724d", "#37895d"];
const BARK = ["#5e3f33", "#6a483a"];
const [RED, DARK, PLASTER, PLANK] = ["#d8402f", "#33303d", "#f3e9d6", "#b98552"];
const [PAPER, FLAME, WATER, GOLD] = ["#ffc46b", "#ffa23e", "#58c4e8", "#f5c04a"];

const MATERIALS: Record<string, Record<string, string>> = {
  [PAPER]: { _type: "_emit", _emit: "0.7", _flux: "0" },
  [FLAME]: { _type: "_emit", _emit: "0.75", _flux: "2" },
  [WATER]: { _type: "_glass", _trans: "0.6" },
  [GOLD]: { _type: "_metal", _metal: "0.9" },
};

/** Coordinates in steps of two or more cells make outlines of long edges, which merge well. */
const snap = (value: number, step: number) => Math.floor(value / step) * step + step / 2;
const inPond = (x: number, y: number) =>
  Math.hypot((snap(x, 2) - 12) / 11, (snap(y, 2) + 9) / 8) < 1 ||
  (x >= 12 && x < 18 && y < -9) ||
  (x < 4 && y >= -12 && y < -6 && x >= -20);

function island(canvas: VoxelCanvas): void {
  canvas.fill([-28, -28, -18], [27, 27, -1], (x, y, z) => {
    const tier = Math.max(0, Math.floor((-z - 2) / 3));
    const [u, v] = [snap(x, 4), snap(y, 4)];
    const reach = 29 - tier * (tier * 0.5 + 2.2) - (tier ? scatter(u, v, tier) * 4 : 0);
    if ((Math.abs(u) ** 3.5 + Math.abs(v) ** 3.5) ** (1 / 3.5) > reach) return undefined;
    if (inPond(x, y) && z >= -3) return z === -1 ? undefined : z === -2 ? WATER : ["#9fdbe6", "#92d2e0", "#ade3ea"];
    const onPath = x >= -8 && x <= -4 && y < 4;
    if (z === -1 && onPath) return STONE;
    const petals = 0.3 - Math.hypot(x - 16, y - 10) / 45;
    if (z === -1)
      return scatter(y, x, 5) < petals ? BLOSSOM : scatter(y, x, 9) < 0.012 ? ["#fff6e0", "#ffe066"] : GRASS;
    if (z === -2 && scatter(x, y, 1) < 0.5) return GRASS;
    return z + scatter(x, y, 2) * 2 > -5 ? SOIL : ROCK;
  });
  for (const [x, y] of [
    [8, -8],
    [15, -12],
    [17, -6],
  ])
    canvas.fill([x, y, -3], [x + 2, y, -3], (u) => (u === x + 1 ? PLASTER : "#ff6a2b"));
  for (const [x, y] of [
    [11, -5],
    [19, -10],
    [6, -13],
  ])
    canvas.fill([x, y, -2], [x + 1, y + 1, -2], "#4fae62");
  canvas.fill([12, -29, -13], [17, -29, -2], (x, _, z) => (z >= -9 - ((x * 5) % 3) * 2 ? WATER : undefined));
}

function pagoda(canvas: VoxelCanvas, center: number[]): void {
  const offsets = (x: number, y: number) => [Math.abs(x - center[0]), Math.abs(y - center[1])].sort((a, b) => a - b);
  const tiles: Paint = (x, y) => (offsets(x, y)[0] % 2 ? "#3f6f7d" : "#4c8391");
  canvas.column(center, 10, 0, 0, STONE);
  canvas.column(center, 9, 1, 1, STONE);
  let floor = 2;
  for (const [reach, height] of [
    [6, 8],
    [5, 6],
    [4, 6],
  ]) {
    const top = floor + height - 1;
    canvas.column(center, reach, floor, top, (x, y, z) => {
      const [along] = offsets(x, y);
      if (along === reach || z === top) return RED;
      if (z === floor) return DARK;
      const isWindow = along < reach - 1 && z > floor + (along < 2 && reach === 6 ? 0 : 1) && z < top - 1;
      return isWindow ? (along === 2 ? DARK : PAPER) : PLASTER;
    });
    canvas.column(center, reach + 4, top + 1, top + 1, (x, y) => (offsets(x, y)[1] > reach + 3 ? tiles : PLANK));
    canvas.column(center, reach + 3, top + 2, top + 2, tiles);
    canvas.column(center, reach + 1, top + 3, top + 3, tiles);
    for (const corner of [0, 1, 2, 3]) {
      const at = center.map((value, axis) => value + (corner & (axis + 1) ? 1 : -1) * (reach + 4));
      canvas.column(at, 0, top + 2, top + 2, GOLD);
      if (reach === 6) canvas.column(at, 0, top - 1, top, (_x, _y, z) => (z === top ? DARK : FLAME));
    }
    floor = top + 4;
  }
  canvas.column(center, 3, floor, floor, tiles);
  canvas.column(center, 1, floor + 1, floor + 1, GOLD);
  canvas.column(center, 0, floor + 2, floor + 8, GOLD);
  canvas.column(center, 1, floor + 4, floor + 4, GOLD);
}

function gateAndBridge(canvas: VoxelCanvas): void {
  for (const x of [-11, -1]) canvas.fill([x, -22, 0], [x, -22, 10], (_x, _y, z) => (z < 2 ? DARK : RED));
  canvas.fill([-13, -22, 8], [1, -22, 8], RED);
  canvas.fill([-6, -22, 9], [-6, -22, 10], GOLD);
  canvas.fill([-13, -22, 11], [1, -22, 11], RED);
  canvas.fill([-14, -23, 12], [2, -21, 12], DARK);
  canvas.fill([-9, -14, 0], [-3, -5, 3], (x, y, z) => {
    const deck = y > -13 && y < -6 ? 1 : 0;
    const isRail = x === -9 || x === -3;
    if (z === deck) return isRail ? RED : y % 2 ? PLANK : "#a97647";
    return isRail && z > deck && (z === deck + 2 || (z === deck + 1 && [-14, -12, -7, -5].includes(y)))
      ? RED
      : undefined;
  });
}

function lantern(canvas: VoxelCanvas, at: number[]): void {
  canvas.column(at, 0, 0, 1, STONE);
  canvas.column(at, 0, 2, 4, FLAME);
  canvas.column(at, 1, 5, 5, DARK);
}

function cherryTree(canvas: VoxelCanvas): void {
  canvas.fill([16, 10, 0], [18, 12, 6], BARK);
  canvas.fill([15, 10, 6], [17, 11, 14], BARK);
  canvas.fill([18, 10, 8], [22, 11, 9], BARK);
  canvas.fill([21, 10, 9], [22, 11, 13], BARK);
  const clumps = [
    [16, 11, 20, 8],
    [23, 9, 15, 5.5],
    [11, 6, 15, 5],
    [16, 18, 15, 5.5],
  ];
  canvas.fill([4, 0, 10], [31, 25, 27], (x, y, z) => {
    const inside = clumps.some(
      ([u, v, w, radius]) => Math.hypot(snap(x, 2) - u, snap(y, 2) - v, (snap(z, 2) - w) * 1.5) < radius,
    );
    return inside ? BLOSSOM : undefined;
  });
}

function pine(canvas: VoxelCanvas, at: number[], tiers: number): void {
  canvas.column(at, 0, 0, 2, BARK);
  for (let tier = 0; tier < tiers; tier++) canvas.column(at, tiers - tier - 1, 3 + tier * 3, 5 + tier * 3, NEEDLES);
}

export function garden(): Uint8Array {
  const canvas = new VoxelCanvas();
  island(canvas);
  pagoda(canvas, [-6, 13]);
  gateAndBridge(canvas);
  cherryTree(canvas);
  for (const at of [
    [-12, -2],
    [1, -1],
    [6, -20],
    [22, -18],
    [-17, -17],
    [23, 1],
  ])
    lantern(canvas, at);
  pine(canvas, [-23, 2], 5);
  pine(canvas, [-22, 19], 4);
  pine(canvas, [-23, -15], 3);
  return canvas.toVox(MATERIALS);
}
