import { LIMITS } from "../../limits.ts";
import { quote, type Reading } from "../reading.ts";
import { DECIMAL_COMMAS, parseDecimal, type Statement, statements, wordsOf } from "../text.ts";

/** The faces that share an object, a group and a material. */
export interface ObjGroup {
  names: string[];
  material: string;
  /** For each face: its line, its number of corners, then a position, a UV and a normal (or -1) for each corner. */
  faces: number[];
}

export interface ObjFile {
  positions: number[];
  /** As written: sRGB, from 0 to 1 or to 255. Sparse where a vertex has none. */
  colors: number[];
  uvs: number[];
  normals: number[];
  /** Why each of these vertices cannot be drawn. That matters only if a face uses one. */
  badVertices: Map<number, string>;
  groups: ObjGroup[];
  libraries: string[];
}

/** A name may hold spaces, escaped or not, so only the extension shows where the next one starts. */
function libraryNames(rest: string): string[] {
  return rest
    .replaceAll("\\ ", " ")
    .split(/(?<=\.mtl"?)\s+/i)
    .map((name) => name.replace(/^"|"$/g, ""))
    .filter((name) => name && !name.startsWith("#"));
}

class ObjParser {
  readonly file: ObjFile = {
    positions: [],
    colors: [],
    uvs: [],
    normals: [],
    badVertices: new Map(),
    groups: [],
    libraries: [],
  };
  #groups = new Map<string, ObjGroup>();
  #state = { o: "", g: "", usemtl: "" };
  #current: ObjGroup | undefined;
  #triangles = 0;

  constructor(private readonly reading: Reading) {}

  take({ keyword, rest, line }: Statement): void {
    if (keyword === "v") this.#vertex(wordsOf(rest), line);
    else if (keyword === "vt") this.#uv(wordsOf(rest));
    else if (keyword === "vn") this.#normal(wordsOf(rest));
    else if (keyword === "f") this.#face(wordsOf(rest), line);
    else if (keyword === "mtllib") for (const name of libraryNames(rest)) this.file.libraries.push(name);
    else if (keyword === "l" || keyword === "p") this.reading.warn("Points and lines are not drawn.");
    else if (keyword === "curv" || keyword === "surf")
      this.reading.warn("Free-form curves and surfaces are not drawn.");
    else if (keyword === "o" || keyword === "g" || keyword === "usemtl") {
      if (keyword === "o") this.#state.g = "";
      this.#state[keyword] = rest;
      this.#current = undefined;
    }
  }

  #vertex(words: string[], line: number): void {
    const { positions, colors, badVertices } = this.file;
    const vertex = positions.length / 3;
    if (words.length < 3) this.reading.fail(`line ${line} has a vertex with ${words.length} coordinates, not 3.`);
    this.reading.limit(vertex + 1, LIMITS.vertices, "vertices or more");
    for (let i = 0; i < 3; i++) {
      const value = parseDecimal(words[i]);
      if (Number.isNaN(value))
        badVertices.set(
          vertex,
          badVertices.get(vertex) ?? `line ${line} has ${quote(words[i])} where a number like -1.5 should be.`,
        );
      else if (words[i].includes(",")) this.reading.warn(DECIMAL_COMMAS);
      if (words.length >= 6) colors[positions.length] = Math.max(0, parseDecimal(words[i + 3]) || 0);
      // A neighbour's value leaves the bounds as they are.
      positions.push(Number.isNaN(value) ? (positions.at(-3) ?? 0) : value);
    }
  }

  #normal(words: string[]): void {
    this.reading.limit(this.file.normals.length / 3 + 1, LIMITS.vertices, "normals or more");
    for (let i = 0; i < 3; i++) this.file.normals.push(parseDecimal(words[i]) || 0);
  }

  #uv([u, v = "0"]: string[]): void {
    const pair = [parseDecimal(u), parseDecimal(v)];
    if (pair.some(Number.isNaN)) this.reading.warn("Some texture coordinates are not numbers, and count as 0.");
    this.reading.limit(this.file.uvs.length / 2 + 1, LIMITS.vertices, "texture coordinates or more");
    this.file.uvs.push(pair[0] || 0, pair[1] || 0);
  }

  #face(words: string[], line: number): void {
    if (words.length < 3) {
      this.reading.warn("Faces with fewer than three corners are left out. The file may be cut short.");
      return;
    }
    this.#triangles += words.length - 2;
    this.reading.limit(words.length, LIMITS.faceCorners, "corners on one face");
    this.reading.limit(this.#triangles, LIMITS.triangles, "triangles or more");
    this.#current ??= this.#group();
    const { faces } = this.#current;
    faces.push(line, words.length);
    for (const word of words) {
      const [position, uv, normal] = word.split("/");
      faces.push(this.#index(position, this.file.positions.length / 3, line));
      faces.push(uv && uv !== "0" ? this.#index(uv, this.file.uvs.length / 2, line) : -1);
      const written = Number(normal) || 0;
      faces.push(written < 0 ? this.file.normals.length / 3 + written : written - 1);
    }
  }

  /** A positive index may point ahead, so its upper end is checked once the whole file is read. */
  #index(word: string, count: number, line: number): number {
    const written = Number(word);
    const index = written < 0 ? count + written : written - 1;
    if (!Number.isInteger(index) || index < 0) this.reading.fail(`line ${line} has the bad index ${quote(word)}.`);
    return index;
  }

  #group(): ObjGroup {
    const { o, g, usemtl } = this.#state;
    const key = `${o}\n${g}\n${usemtl}`;
    let group = this.#groups.get(key);
    if (!group) {
      this.reading.limit(this.#groups.size + 1, LIMITS.objects, "groups or more");
      group = { names: [...new Set([o, g, ...g.split(/\s+/)])].filter(Boolean), material: usemtl, faces: [] };
      this.#groups.set(key, group);
      this.file.groups.push(group);
    }
    return group;
  }
}

export async function parseObj(text: string, reading: Reading): Promise<ObjFile> {
  const parser = new ObjParser(reading);
  let count = 0;
  for (const statement of statements(text)) {
    parser.take(statement);
    if (++count % 1024 === 0) await reading.checkpoint();
  }
  return parser.file;
}
