import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { NodeIO } from "@gltf-transform/core";
import { AnimationMixer, LoopOnce, Matrix4, Vector3 } from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { describe, expect, test } from "vitest";
import { measureModel, motionOf, Poser, rigidKeyframes } from "../../../engine/library/mesh.ts";
import { ROOT } from "../../support/server.ts";
import { gltf, RIGGED_GLTF, read } from "../formats/samples.ts";

const CORPUS = process.env.CSSVR_MODELS;
const PUBLIC_FILES = [
  "Fox/Fox.gltf",
  "AnimatedMorphCube/AnimatedMorphCube.gltf",
  "InterpolationTest/InterpolationTest.gltf",
  "animated-fox-quaternius.glb",
];
const fixture = (name) => readFile(join(ROOT, "fixtures/models", name));

/** One GLB without textures, which is what three.js can load in Node. */
async function packed(reading) {
  const document = await reading(new NodeIO());
  const [buffer, ...others] = document.getRoot().listBuffers();
  for (const accessor of document.getRoot().listAccessors()) accessor.setBuffer(buffer);
  for (const property of [...document.getRoot().listTextures(), ...others]) property.dispose();
  return new NodeIO().writeBinary(document);
}

/** A triangle that is moved, turned, scaled and morphed, with uneven keys that start late. */
function animated(interpolation) {
  return gltf(({ json, primitive, accessor }) => {
    primitive.targets = [0, 1].map((k) => ({ POSITION: accessor("VEC3", [0, 0, 1, k, 0, 0, 0, 1 - k, 0]) }));
    const input = accessor("SCALAR", [0.2, 0.7, 2]);
    const tracks = [
      ["translation", "VEC3", [0, 0, 0], [1, 2, 3], [-1, 0, 2]],
      ["rotation", "VEC4", [0, 0, 0, 1], [0, 0.6, 0, 0.8], [0.8, 0, 0, -0.6]],
      ["scale", "VEC3", [1, 1, 1], [2, 1, 0.5], [1, 3, 1]],
      ["weights", "SCALAR", [0, 1], [1, 0.5], [0.25, 0]],
    ];
    const withTangents = (key) =>
      interpolation === "CUBICSPLINE" ? [...key.map((_, i) => 0.3 * i), ...key, ...key.map((_, i) => 0.5 - i)] : key;
    const samplers = tracks.map(([, type, ...keys]) => ({
      input,
      interpolation,
      output: accessor(type, keys.flatMap(withTangents)),
    }));
    json.animations = [
      { samplers, channels: tracks.map(([path], sampler) => ({ sampler, target: { node: 0, path } })) },
    ];
  });
}

async function expectPosesOfThree(glb) {
  const model = await read(glb);
  const { scene, animations } = await new GLTFLoader().parseAsync(new Uint8Array(glb).buffer, "");
  const { min, max } = measureModel(model).bounds;
  const tolerance = 1e-4 * new Vector3(...min).distanceTo(new Vector3(...max));
  const poser = new Poser(model);
  const mixer = new AnimationMixer(scene);
  expect(model.rig.clips.map(({ duration }) => duration)).toEqual(animations.map(({ duration }) => duration));
  for (const [index, clip] of animations.entries()) {
    for (const seconds of [0, 0.13, 0.48, 0.77, 1].map((share) => share * clip.duration)) {
      mixer.stopAllAction().clipAction(clip).setLoop(LoopOnce).play().clampWhenFinished = true;
      mixer.setTime(seconds);
      scene.updateMatrixWorld(true);
      const theirs = [];
      scene.traverse((mesh) => {
        if (!mesh.isMesh) return;
        const used = new Set(mesh.geometry.index?.array ?? Array(mesh.geometry.attributes.position.count).keys());
        const points = [...used]
          .sort((a, b) => a - b)
          .map((i) => mesh.getVertexPosition(i, new Vector3()).applyMatrix4(mesh.matrixWorld));
        theirs.push(points.flatMap((point) => point.toArray()));
      });
      // The two list their parts in different orders.
      const gap = (a, b) =>
        a.length === b.length ? a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0) : Infinity;
      const ours = poser.pose(index, seconds);
      expect(ours).toHaveLength(theirs.length);
      for (const part of theirs)
        expect(Math.min(...ours.map((own) => gap(part, own))), `${clip.name} at ${seconds}`).toBeLessThan(tolerance);
    }
  }
}

describe("poses agree with three.js", () => {
  test.each(["STEP", "LINEAR", "CUBICSPLINE"])("%s keys", async (interpolation) =>
    expectPosesOfThree(await packed((io) => io.readJSON({ json: JSON.parse(animated(interpolation)), resources: {} }))),
  );
  test.each(["robot.glb", "windmill.glb"])("%s", async (name) => expectPosesOfThree(await fixture(name)));
  test.skipIf(!CORPUS).each(PUBLIC_FILES)("%s", async (name) =>
    expectPosesOfThree(await packed((io) => io.read(join(CORPUS, "gltf", name)))),
  );
});

describe("rigid motion", () => {
  test("is told from stillness and from bending", async () => {
    const mill = await read(await fixture("windmill.glb"));
    expect(motionOf(mill, 0)).toEqual(mill.parts.map(({ names }) => (names[0] === "sails" ? "rigid" : "still")));
    expect(motionOf(await read(RIGGED_GLTF), 0)).toEqual(["deforming"]);
    expect(motionOf(await read(animated("LINEAR")), 0)).toEqual(["deforming"]);
  });

  test("has keyframes that carry the rest pose to the sampled one", async () => {
    const mill = await read(await fixture("windmill.glb"));
    const part = motionOf(mill, 0).indexOf("rigid");
    const keyframes = rigidKeyframes(mill, 0, part);
    expect([keyframes[0].offset, keyframes.at(-1).offset]).toEqual([0, 1]);
    for (const { offset, matrix } of keyframes) {
      const carried = new Vector3().fromArray(mill.parts[part].positions).applyMatrix4(new Matrix4().fromArray(matrix));
      const posed = new Vector3().fromArray(new Poser(mill).pose(0, offset * mill.rig.clips[0].duration)[part]);
      expect(carried.distanceTo(posed)).toBeLessThan(1e-5);
    }
  });

  test("jumps at a step", async () => {
    const atKey = rigidKeyframes(await read(animated("STEP")), 0, 0).filter(
      ({ offset }) => offset === Math.fround(0.7) / 2,
    );
    expect(atKey.map(({ matrix }) => matrix[12])).toEqual([0, 1]);
  });
});

test("a clip that is not there is named", async () => {
  const poser = new Poser(await read(RIGGED_GLTF));
  expect(() => poser.pose(3, 0)).toThrow("There is no clip 3: the model has 1.");
});
