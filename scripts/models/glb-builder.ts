import { type Accessor, Document, type GLTF, type Mesh, type Node, NodeIO } from "@gltf-transform/core";
import type { Vec3 } from "../../engine/math/index.ts";
import { parseHexColor, srgbToLinear } from "../../engine/mesh/index.ts";
import { shapeModel } from "../../engine/mesh/shapes/index.ts";
import { type Piece, quaternionOf, toYUp } from "./pieces.ts";

/** For a vertex: two joints and the share of the second. */
export type Binder = (vertex: Vec3) => [number, number, number];

export interface SkinnedPiece extends Piece {
  bind?: Binder;
}

/** A node's turn in degrees and its place, at a phase of a clip from 0 to 1. */
export type Posture = (phase: number) => Map<Node, { turn?: Vec3; at?: Vec3 }>;

const KEYS = 16;

export class GlbBuilder {
  readonly document = new Document();
  #scene = this.document.createScene();
  #buffer = this.document.createBuffer();

  accessor(
    type: GLTF.AccessorType,
    values: number[],
    List: typeof Float32Array | typeof Uint16Array = Float32Array,
  ): Accessor {
    return this.document.createAccessor().setType(type).setArray(new List(values)).setBuffer(this.#buffer);
  }

  node(name: string, at: Vec3 = [0, 0, 0], parent?: Node): Node {
    const node = this.document.createNode(name).setTranslation(toYUp(at));
    (parent ?? this.#scene).addChild(node);
    return node;
  }

  /** One primitive for each colour. */
  mesh(pieces: SkinnedPiece[]): Mesh {
    const mesh = this.document.createMesh();
    for (const color of new Set(pieces.map((part) => part.color))) {
      const parts = pieces.filter((part) => part.color === color);
      const vertices: Vec3[] = [];
      const indices: number[] = [];
      for (const part of parts) {
        for (const index of shapeModel(part).parts[0].indices) indices.push(index + vertices.length);
        vertices.push(...part.vertices.map(toYUp));
      }
      const rgb = Array.from(parseHexColor(color) ?? [], (value) => srgbToLinear(value / 255)).slice(0, 3) as Vec3;
      const material = this.document
        .createMaterial(color)
        .setMetallicFactor(0)
        .setBaseColorFactor([...rgb, 1]);
      if (parts[0].glows) material.setEmissiveFactor(rgb);
      const primitive = this.document.createPrimitive().setMaterial(material);
      primitive.setAttribute("POSITION", this.accessor("VEC3", vertices.flat()));
      primitive.setIndices(this.accessor("SCALAR", indices, Uint16Array));
      const bound = parts.flatMap(({ bind, vertices }) => (bind ? vertices.map(bind) : []));
      if (bound.length) {
        const joints = bound.flatMap(([a, b, share]) => [share < 1 ? a : 0, share > 0 ? b : 0, 0, 0]);
        primitive.setAttribute("JOINTS_0", this.accessor("VEC4", joints, Uint16Array));
        primitive.setAttribute(
          "WEIGHTS_0",
          this.accessor(
            "VEC4",
            bound.flatMap(([, , share]) => [1 - share, share, 0, 0]),
          ),
        );
      }
      mesh.addPrimitive(primitive);
    }
    return mesh;
  }

  clip(name: string, seconds: number, posture: Posture): void {
    const animation = this.document.createAnimation(name);
    const frames = Array.from({ length: KEYS + 1 }, (_, key) => posture(key / KEYS));
    const times = this.accessor(
      "SCALAR",
      frames.map((_, key) => (key / KEYS) * seconds),
    );
    const add = (node: Node, path: "rotation" | "translation", output: Accessor) => {
      const sampler = this.document.createAnimationSampler().setInput(times).setOutput(output);
      const channel = this.document
        .createAnimationChannel()
        .setSampler(sampler)
        .setTargetNode(node)
        .setTargetPath(path);
      animation.addSampler(sampler).addChannel(channel);
    };
    for (const [node, { turn, at }] of frames[0]) {
      const series = (key: "turn" | "at") => frames.map((frame) => frame.get(node)?.[key] as Vec3);
      const rotations = () =>
        series("turn")
          .map(quaternionOf)
          .flatMap(([x, y, z, w]) => [...toYUp([x, y, z]), w]);
      if (turn) add(node, "rotation", this.accessor("VEC4", rotations()));
      if (at) add(node, "translation", this.accessor("VEC3", series("at").flatMap(toYUp)));
    }
  }

  write(): Promise<Uint8Array> {
    this.document.getRoot().setDefaultScene(this.#scene);
    return new NodeIO().writeBinary(this.document);
  }
}
