import { inflateSync } from "node:zlib";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { encodePng } from "../../../engine/models/worker/encode-png.ts";

async function encode(width: number, height: number, texelAt: (at: number) => number) {
  const data = new Uint8Array(Int32Array.from({ length: width * height }, (_, at) => texelAt(at)).buffer);
  const file = Buffer.from(await (await encodePng({ width, height, data }, () => undefined)).arrayBuffer());
  return { data: Buffer.from(data), file };
}

/** pngjs checks each chunk's CRC, but only zlib checks the stream's own sum. */
function inflate(file: Buffer) {
  const bodies = [];
  for (let at = 8; at < file.length; at += file.readUInt32BE(at) + 12)
    if (file.toString("latin1", at + 4, at + 8) === "IDAT")
      bodies.push(file.subarray(at + 8, at + 8 + file.readUInt32BE(at)));
  return inflateSync(Buffer.concat(bodies));
}

test.each([
  ["one texel", 1, 1, () => -1],
  ["noise of the longest codes", 67, 70, (at) => Math.imul(at, 0x9e37_79b1) | 0xc0c0_c0c0],
  ["runs of every length, clear and not", 700, 65, (at) => [0, 0x80ff_2001, -1][Math.floor(Math.sqrt(at * 2)) % 3]],
])("an atlas of %s reads back exactly", async (_, width, height, texelAt) => {
  const { data, file } = await encode(width, height, texelAt);
  expect(PNG.sync.read(file).data.equals(data)).toBe(true);
  expect(inflate(file)).toHaveLength((width * 4 + 1) * height);
});

test("clear texels take almost no room", async () =>
  expect((await encode(1000, 1000, () => 0)).file.length).toBeLessThan(50_000));
