import { LIMITS } from "../limits.ts";
import { createMaterial } from "../material.ts";
import type { MeshModel, MeshPart } from "../model.ts";
import { srgbToLinear } from "../srgb.ts";
import { quote, type Reading } from "./reading.ts";
import { ascii, decodeText, parseDecimal, viewOf } from "./text.ts";

const HEADER_BYTES = 84;
const RECORD_BYTES = 50;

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

function stlModel(parts: MeshPart[], { warnings }: Reading): MeshModel {
  const materials = [createMaterial(parts[0]?.colors && { color: [1, 1, 1, 1] })];
  parts = parts.filter((part) => part.indices.length > 0);
  return { kind: "mesh", format: "stl", up: "z", warnings, parts, materials, images: [] };
}

export async function readBinaryStl(bytes: Uint8Array, reading: Reading): Promise<MeshModel> {
  if (bytes.length < HEADER_BYTES) reading.fail("is cut short within its STL header.");
  const count = triangleCount(bytes);
  const room = Math.floor((bytes.length - HEADER_BYTES) / RECORD_BYTES);
  if (room < count) reading.fail(`is cut short: its STL header promises ${count} triangles, and it holds ${room}.`);
  if (room > count) reading.warn(`The header counts ${count} triangles, so the data after them is ignored.`);
  reading.limit(count, LIMITS.triangles, "triangles");

  const view = viewOf(bytes);
  const part = stlPart("", new Float32Array(count * 9));
  // Materialise's convention: a colour in the header, and 5 bits a channel on each face whose top bit is clear.
  const colorAt = ascii(bytes, 0, 76).indexOf("COLOR=");
  if (colorAt >= 0) part.colors = new Float32Array(count * 12).fill(1);
  for (let triangle = 0; triangle < count; triangle++) {
    if (triangle % 4096 === 0) await reading.checkpoint();
    const record = HEADER_BYTES + triangle * RECORD_BYTES;
    for (let i = 0; i < 9; i++) {
      const value = view.getFloat32(record + 12 + i * 4, true);
      if (!Number.isFinite(value)) reading.fail(`triangle ${triangle + 1} has the coordinate ${value}.`);
      part.positions[triangle * 9 + i] = value;
    }
    const packed = view.getUint16(record + 48, true);
    for (let channel = 0; part.colors && channel < 3; channel++) {
      const value = packed & 0x8000 ? bytes[colorAt + 6 + channel] / 255 : ((packed >> (5 * channel)) & 31) / 31;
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
  const parts: MeshPart[] = [];
  let solid = { name: "", coordinates: [] as number[] };
  let corners = 0;
  let triangles = 0;
  const fail = (at: number, cause: string) =>
    reading.fail(`line ${text.slice(0, at).split(/\r\n?|\n/).length} ${cause}`);
  const endSolid = (name: string) => {
    if (solid.coordinates.length) parts.push(stlPart(solid.name, new Float32Array(solid.coordinates)));
    reading.limit(parts.length, LIMITS.objects, "solids or more");
    solid = { name, coordinates: [] };
  };

  let ended = false;
  for (const { 1: end, 2: name, 3: x, 4: y, 5: z, 6: endFacet, index } of text.matchAll(tokens)) {
    ended = end !== undefined;
    if (x !== undefined) {
      corners++;
      for (const word of [x, y, z]) {
        const value = parseDecimal(word);
        if (Number.isNaN(value)) fail(index, `has ${quote(word)} where a number like -1.5 should be.`);
        solid.coordinates.push(value);
      }
    } else if (endFacet) {
      if (corners !== 3) fail(index, `ends a facet that has ${corners} vertices, not 3.`);
      corners = 0;
      reading.limit(++triangles, LIMITS.triangles, "triangles or more");
      if (triangles % 512 === 0) await reading.checkpoint();
    } else {
      if (corners) fail(index, "comes in the middle of a facet.");
      endSolid(ended ? "" : name.trim());
    }
  }
  if (!ended) reading.fail('is cut short: it does not end with "endsolid".');
  return stlModel(parts, reading);
}
