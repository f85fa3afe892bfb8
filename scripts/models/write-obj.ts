import { parseHexColor } from "../../engine/mesh/index.ts";
import { type Piece, toYUp } from "./pieces.ts";

const numbers = (values: number[]) => values.map((value) => Number(value.toFixed(5))).join(" ");

/** An OBJ file and its material library, by file name. */
export function objFiles(name: string, parts: Piece[]): Record<string, string> {
  const materials = new Map<string, string>();
  const lines = [`mtllib ${name}.mtl`, `o ${name}`];
  for (const { vertices, faces, color, glows } of parts) {
    const rgb = numbers(Array.from(parseHexColor(color) ?? [], (value) => value / 255).slice(0, 3));
    materials.set(color, `newmtl ${color.slice(1)}\nKd ${rgb}\n${glows ? `Ke ${rgb}\n` : ""}`);
    lines.push(...vertices.map((vertex) => `v ${numbers(toYUp(vertex))}`), `usemtl ${color.slice(1)}`);
    lines.push(...faces.map((face) => `f ${face.map((index) => index - vertices.length).join(" ")}`));
  }
  return { [`${name}.obj`]: `${lines.join("\n")}\n`, [`${name}.mtl`]: [...materials.values()].join("\n") };
}
