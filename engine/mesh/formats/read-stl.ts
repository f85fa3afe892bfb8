import { LIMITS } from "../limits.ts";
import { createMaterial } from "../material.ts";
import type { MeshModel, MeshPart } from "../model.ts";
import { srgbToLinear } from "../srgb.ts";
import { farOriginOfDecimals } from "./far-origin.ts";
import { quote, type Reading } from "./reading.ts";
import { ascii, DECIMAL_COMMAS, decodeText, parseDecimal, viewOf } from "./text.ts";
import { isMiswound } from "./winding.ts";

const HEADER_BYTES = 84;
const RECORD_BYTES = 50;
const UNCOLORED = 0.8;

/** Many binary files begin with "solid" as text ones do, so only the length tells them apart. */
export function isBinaryStl(bytes: Uint8Array): boolean {
  return bytes.length >= HEADER_BYTES && bytes.length === HEADER_BYTES + RECORD_BYTES * triangleCount(bytes);
}

function triangleCount(bytes: Uint8Array): number {
  return viewOf(bytes).getUint32(80, true);
}

function stlPart(name: string, positions: Float32Array): MeshPart {
  const indices = new Uint32Array(positions.length / 3);
  for (let i = 0; i < indices.length; i++) indices[i] = i;
  return { names: name ? [name] : [], material: 0, positions, indices };
}

async function stlModel(parts: MeshPart[], reading: Reading): Promise<MeshModel> {
  const { warnings } = reading;
  const materials = [createMaterial(parts[0]?.colors && { color: [1, 1, 1, 1] })];
  for (const { positions } of parts)
    if (await isMiswound(positions, reading.checkpoint)) materials[0].doubleSided = true;
  if (materials[0].doubleSided) reading.warn("Some triangles face inward, so both sides of each are drawn.");
  parts = parts.filter((part) => part.indices.length > 0);
  return { kind: "mesh", format: "stl", up: "z", warnings, parts, materials, images: [] };
}

export async function readBinaryStl(bytes: Uint8Array, reading: Reading): Promise<MeshModel> {
  if (bytes.length < HEADER_BYTES) reading.fail("is cut short within its STL header.");
  // Some writers leave off the last record's two spare bytes.
  const room = Math.floor((bytes.length + 2 - HEADER_BYTES) / RECORD_BYTES);
  const count = triangleCount(bytes) || room;
  if (count !== triangleCount(bytes))
    reading.warn(`The header counts no triangles, so the ${count} that follow it are read.`);
  if (room < count) reading.fail(`is cut short: its STL header promises ${count} triangles, and it holds ${room}.`);
  if (room > count) reading.warn(`The header counts ${count} triangles, so the data after them is ignored.`);
  reading.limit(count, LIMITS.triangles, "triangles");

  const view = viewOf(bytes);
  const part = stlPart("", new Float32Array(count * 9));
  // Materialise's convention: a colour in the header, and 5 bits a channel on each face whose top bit is clear.
  const colorAt = ascii(bytes, 0, 76).indexOf("COLOR=");
  const packedOf = (triangle: number): number => {
    const at = HEADER_BYTES + triangle * RECORD_BYTES + 48;
    return at + 2 <= bytes.length ? view.getUint16(at, true) : 0;
  };
  // VisCAM's and SolidView's: no header, blue in the lowest bits, and the top bit set on each face that has a colour.
  let hasColors = colorAt >= 0;
  for (let triangle = 0; triangle < count && !hasColors; triangle++) hasColors = packedOf(triangle) >= 0x8000;
  if (hasColors) part.colors = new Float32Array(count * 12).fill(1);
  for (let triangle = 0; triangle < count; triangle++) {
    if (triangle % 4096 === 0) await reading.checkpoint();
    const record = HEADER_BYTES + triangle * RECORD_BYTES;
    for (let i = 0; i < 9; i++) {
      const value = view.getFloat32(record + 12 + i * 4, true);
      if (!Number.isFinite(value)) reading.fail(`triangle ${triangle + 1} has the coordinate ${value}.`);
      part.positions[triangle * 9 + i] = value;
    }
    const packed = packedOf(triangle);
    for (let channel = 0; part.colors && channel < 3; channel++) {
      const own = ((packed >> (5 * (colorAt >= 0 ? channel : 2 - channel))) & 31) / 31;
      const isOwn = colorAt >= 0 ? packed < 0x8000 : packed >= 0x8000;
      const value = isOwn ? own : colorAt >= 0 ? bytes[colorAt + 6 + channel] / 255 : UNCOLORED;
      const at = triangle * 12 + channel;
      part.colors[at] = part.colors[at + 4] = part.colors[at + 8] = srgbToLinear(value);
    }
  }
  return stlModel([part], reading);
}

export async function readTextStl(bytes: Uint8Array, reading: Reading): Promise<MeshModel> {
  const text = decodeText(bytes);
  // By word and not by line: some writers put a whole facet on one line. A solid's name may hold any word.
  const tokens =
    /\b(?:(end)?solid\b((?:(?!\bfacet\s+normal\b)[^\r\n]){0,1000})|vertex\s+(\S+)\s+(\S+)\s+(\S+)|(endfacet))/gi;
  let solid = { name: "", coordinates: [] as number[] };
  const solids: (typeof solid)[] = [];
  let corners = 0;
  let triangles = 0;
  const fail = (at: number, cause: string) =>
    reading.fail(`line ${text.slice(0, at).split(/\r\n?|\n/).length} ${cause}`);
  const endSolid = (name: string) => {
    if (solid.coordinates.length) solids.push(solid);
    reading.limit(solids.length, LIMITS.objects, "solids or more");
    solid = { name, coordinates: [] };
  };

  let ended = false;
  let lastFacetEnd = -1;
  for (const { 1: end, 2: name, 3: x, 4: y, 5: z, 6: endFacet, index } of text.matchAll(tokens)) {
    ended = end !== undefined;
    if (x !== undefined) {
      corners++;
      for (const word of [x, y, z]) {
        const value = parseDecimal(word);
        if (Number.isNaN(value)) fail(index, `has ${quote(word)} where a number like -1.5 should be.`);
        if (word.includes(",")) reading.warn(DECIMAL_COMMAS);
        solid.coordinates.push(value);
      }
    } else if (endFacet) {
      if (corners !== 3) fail(index, `ends a facet that has ${corners} vertices, not 3.`);
      corners = 0;
      lastFacetEnd = index + endFacet.length;
      reading.limit(++triangles, LIMITS.triangles, "triangles or more");
      if (triangles % 512 === 0) await reading.checkpoint();
    } else {
      if (corners) fail(index, "comes in the middle of a facet.");
      endSolid(ended ? "" : name.trim());
    }
  }
  if (!ended) {
    // A file that is cut at random stops within a facet.
    const isWhole = lastFacetEnd >= 0 && corners === 0 && !/^\s*f/i.test(text.slice(lastFacetEnd));
    if (!isWhole) reading.fail('is cut short: it does not end with "endsolid".');
    reading.warn('It does not end with "endsolid". Its last facet is whole, but more may be missing.');
    endSolid("");
  }
  const origin = farOriginOfDecimals(solids.map(({ coordinates }) => coordinates));
  const parts = solids.map(({ name, coordinates }) =>
    stlPart(name, new Float32Array(origin ? coordinates.map((value, i) => value - origin[i % 3]) : coordinates)),
  );
  return { ...(await stlModel(parts, reading)), ...(origin && { origin }) };
}
