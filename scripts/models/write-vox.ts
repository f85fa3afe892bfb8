type Field = number | string | Uint8Array | Record<string, string>;

/** A number is a 32-bit integer, a string has its length first, and an object is a dictionary. */
function encode(field: Field): Uint8Array {
  if (field instanceof Uint8Array) return field;
  if (typeof field === "number") return new Uint8Array(Int32Array.of(field).buffer);
  if (typeof field === "string") return Buffer.concat([encode(field.length), Buffer.from(field)]);
  return Buffer.concat([Object.keys(field).length, ...Object.entries(field).flat()].map(encode));
}

export function voxChunk(id: string, ...fields: Field[]): Uint8Array {
  const content = Buffer.concat(fields.map(encode));
  return Buffer.concat([Buffer.from(id), encode(content.length), encode(0), content]);
}

/** `cells` are x, y, z and a colour index. */
export function voxShape(size: number[], cells: number[][]): Uint8Array {
  return Buffer.concat([voxChunk("SIZE", ...size), voxChunk("XYZI", cells.length, Uint8Array.from(cells.flat()))]);
}

/** A MagicaVoxel file. */
export function voxFile(...chunks: Uint8Array[]): Uint8Array {
  const children = Buffer.concat(chunks);
  return Buffer.concat([
    Buffer.from("VOX "),
    encode(150),
    Buffer.from("MAIN"),
    encode(0),
    encode(children.length),
    children,
  ]);
}
