import type { Vec3 } from "../../math/vector.ts";
import { areaVector, normalize } from "../../math/vector.ts";
import { ImageList } from "../../mesh/formats/image-list.ts";
import { Reading } from "../../mesh/formats/reading.ts";
import type { MeshModel } from "../../mesh/model.ts";
import { orientedBoxOf } from "../../mesh/pipeline/outline.ts";
import { shapeModel } from "../../mesh/shapes/index.ts";
import { fetchFile, nameOf } from "../scene/fetch-file.ts";
import type { Kind } from "../scene/kind.ts";

const MAX_CORNERS = 4096;

function pointsOf<Point extends number[]>(size: number): (value: unknown) => Point[] | undefined {
  const isPoint = (point: unknown) => Array.isArray(point) && point.length === size && point.every(Number.isFinite);
  return (value) =>
    Array.isArray(value) && value.length >= 3 && value.length <= MAX_CORNERS && value.every(isPoint)
      ? value
      : undefined;
}

async function addTexture(
  model: MeshModel,
  src: string,
  uvs: number[],
  fetchImage: () => Promise<Uint8Array>,
): Promise<void> {
  const reading = new Reading(nameOf(src), { fetchFile: fetchImage });
  const list = new ImageList(reading);
  const image = await list.fetch(nameOf(src), ["texture"]);
  Object.assign(model, { images: list.images, warnings: reading.warnings });
  if (image === undefined) return;
  model.parts[0].uvs = Float32Array.from(uvs);
  const texture = { image, wrapU: "repeat", wrapV: "repeat", pixelated: false } as const;
  Object.assign(model.materials[0], { color: undefined, texture, alphaMode: "blend" });
}

/** `<poly-polygon>`. Its `color` shows where it has no texture, or the texture cannot be had. */
export const polygon: Kind = {
  draws(mesh) {
    const { attributes, element } = mesh;
    let shown: string | undefined;
    mesh.settings = { resolution: "lossless" };
    return {
      update() {
        const wanted = JSON.stringify(["vertices", "uvs", "color", "texture"].map((name) => attributes.text(name)));
        if (wanted === shown) return;
        shown = wanted;
        const vertices = attributes.json(
          "vertices",
          `JSON: 3 to ${MAX_CORNERS} points, such as [[0,0,0],[1,0,0],[0,1,0]]`,
          pointsOf<Vec3>(3),
        );
        if (!vertices) return mesh.clear();
        const model = shapeModel({ vertices, faces: [[...vertices.keys()]] }, attributes.color("color", undefined));
        const given = attributes.json("uvs", "JSON: a pair of numbers for each vertex", (value) => {
          const pairs = pointsOf(2)(value);
          return pairs?.length === vertices.length ? pairs : undefined;
        });
        // As in OBJ files, v runs up the picture.
        const uvs =
          given?.flatMap(([u, v]) => [u, 1 - v]) ??
          vertices.flatMap(orientedBoxOf(vertices, normalize(areaVector(vertices))).place);
        const src = attributes.text("texture");
        void mesh.loading.start(async (signal) => {
          if (src) await addTexture(model, src, uvs, async () => (await fetchFile(src, element.baseURI, signal)).bytes);
          signal.throwIfAborted();
          mesh.setSubmesh("polygon", model);
        });
      },
    };
  },
};
