import { encode as encodeJpeg } from "jpeg-js";
import { expect, test } from "vitest";
import { readImageHeader } from "../../../engine/mesh/formats/image-header.ts";
import { LIMITS, readLimited } from "../../../engine/mesh/limits.ts";
import { binaryStl, gltf, PIXEL, RIGGED_GLTF, read, textStl } from "./samples.ts";

const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0];

test.each([
  ["obj", "v 0 0 0"],
  ["gltf", gltf()],
  ["stl", textStl([TRIANGLE])],
  ["stl", binaryStl([TRIANGLE])],
])("knows %s by content, whatever its name", async (format, file) => {
  expect(await read(file, "wrong.vox")).toMatchObject({ format });
});

test.each([
  ["", "is empty"],
  ["<!DOCTYPE html><title>Sign in</title>", "is a web page"],
  ["version https://git-lfs.github.com/spec/v1", "is a Git LFS pointer"],
  ["Kaydara FBX Binary  \0", "is an FBX file"],
  ["newmtl red\nKd 1 0 0", "is a material library"],
  [PIXEL, "is an image"],
  ['{"error":"not found"}', "is JSON, but not glTF"],
  [gltf().slice(0, 80), "is cut short or is not valid JSON"],
  ["glTF\x02\0\0\0\x7f\0\0\0 and no more", "is cut short: it has 24 of its 127 bytes"],
  ["Not found", "is not in a known format"],
])("says what a wrong file is (%#)", (file, cause) => expect(read(file, "a.glb")).rejects.toThrow(`a.glb: ${cause}`));

test("a model survives the trip to another thread", async () => {
  const model = await read(RIGGED_GLTF);
  expect(structuredClone(model)).toEqual(model);
});

test("a long read pauses, and stops when cancelled", async () => {
  const controller = new AbortController();
  const pause = async () => controller.abort(new Error("Cancelled"));
  const reading = read("v 0 0 0\n".repeat(2_000_000), "a.obj", {}, { signal: controller.signal, pause });
  await expect(reading).rejects.toThrow("Cancelled");
});

test("a download is given up at the limit, whether or not it declares its length", async () => {
  const declared = new Response("", { headers: { "content-length": String(LIMITS.fileBytes + 1) } });
  await expect(readLimited(declared, "a.glb")).rejects.toMatchObject({ code: "too-large" });
  const chunk = new Uint8Array(1 << 20);
  const endless = new Response(new ReadableStream({ pull: (stream) => stream.enqueue(chunk) }));
  await expect(readLimited(endless, "a.glb")).rejects.toMatchObject({ code: "too-large" });
  expect([...(await readLimited(new Response("ab"), "a.glb"))]).toEqual([97, 98]);
});

test.each([
  ["image/jpeg", encodeJpeg({ width: 3, height: 2, data: new Uint8Array(24) }).data],
  ["image/gif", Buffer.from("GIF89a\x03\0\x02\0")],
  ["image/webp", Buffer.from("RIFF\0\0\0\0WEBPVP8X\x0a\0\0\0\0\0\0\0\x02\0\0\x01\0\0")],
  ["image/webp", Buffer.from("RIFF\0\0\0\0WEBPVP8L\0\0\0\0/\x02\x40\0\0")],
])("finds the size of an %s", (mimeType, bytes) => {
  expect(readImageHeader(bytes)).toEqual({ mimeType, width: 3, height: 2 });
  expect(readImageHeader(bytes.subarray(0, 7))).toBeUndefined();
});
