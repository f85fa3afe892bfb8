import { isBinaryStl } from "./read-stl.ts";
import type { Reading } from "./reading.ts";
import { ascii, decodeText } from "./text.ts";

export type FileFormat = "glb" | "gltf" | "vox" | "obj" | "binary-stl" | "text-stl";

const SAMPLE_BYTES = 65_536;
const READABLE = "OBJ, glTF, GLB, STL and MagicaVoxel files can be read";

const OTHER_FILES: [RegExp, string][] = [
  [/^\s*<(!doctype html|html|head|body)/i, "a web page (the address may lead to an error or sign-in page)"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer (run `git lfs pull` to get the model itself)"],
  [/^\s*<(\?xml|collada)/i, "an XML file"],
  [/^(Kaydara FBX|; FBX)/, "an FBX file"],
  [/^ply\s/, "a PLY file"],
  [/^BLENDER/, "a Blender file"],
  [/^(.PNG|GIF8|.{6}(JFIF|Exif))/s, "an image"],
  [/^PK[^ -~]{2}/, "a ZIP archive, such as USDZ or 3MF"],
  [/^[ \t]*newmtl\s/m, "a material library (name the OBJ file that uses it)"],
];

/** Goes by content. The name only decides which complaint a damaged file gets. */
export function detectFormat(bytes: Uint8Array, reading: Reading): FileFormat {
  if (bytes.length === 0) reading.fail("is empty.");
  const magic = ascii(bytes, 0, 4);
  if (isBinaryStl(bytes)) return "binary-stl";
  if (magic === "glTF") return "glb";
  if (magic === "VOX ") return "vox";
  if (magic.startsWith("\x1f\x8b")) reading.fail("is compressed with gzip. Unpack it first.", "unknown-format");

  const sample = decodeText(bytes.subarray(0, SAMPLE_BYTES));
  // Some writers pad a text STL file with zeros.
  const isText = !/\0[^\0]/.test(sample) && (!sample.includes("\0") || /endfacet/i.test(sample));
  if (isText && /^\s*\{/.test(sample)) return "gltf";
  if (isText && /^\s*solid/i.test(sample)) return "text-stl";
  if (isText && /^[ \t]*(v[ \t]+[-+.\d]|mtllib[ \t])/im.test(sample)) return "obj";
  const other = OTHER_FILES.find(([pattern]) => pattern.test(sample));
  if (other) reading.fail(`is ${other[1]}. ${READABLE}.`, "unknown-format");

  const extension = /\.(obj|stl)([?#]|$)/i.exec(reading.name)?.[1].toLowerCase();
  if (extension === "stl" && !isText) return "binary-stl";
  if (extension === "obj" && isText) return "obj";
  return reading.fail(`is not in a known format. ${READABLE}.`, "unknown-format");
}
