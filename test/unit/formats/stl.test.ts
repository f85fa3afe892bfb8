import fc from "fast-check";
import { expect, test } from "vitest";
import { binaryStl, read, textStl, trianglesOf } from "./samples.ts";

const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0];

test("text and binary files give back any triangles", () => {
  const coordinate = fc.float({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const triangles = fc.array(fc.array(coordinate, { minLength: 9, maxLength: 9 }));
  return fc.assert(
    fc.asyncProperty(triangles, async (list) => {
      expect(trianglesOf(await read(textStl(list)))).toEqual(list);
      expect(trianglesOf(await read(binaryStl(list, "solid but binary")))).toEqual(list);
    }),
    { seed: 2 },
  );
});

test.each([
  ["in upper case", textStl([TRIANGLE]).toUpperCase()],
  ["on one line", textStl([TRIANGLE]).replaceAll("\n", " ")],
  ["whose name holds keywords", textStl([TRIANGLE], "vertex of a solid facet")],
  ["in UTF-16 with CR", Buffer.from(`\ufeff${textStl([TRIANGLE]).replaceAll("\n", "\r")}`, "utf16le")],
])("reads text %s", async (_, file) => expect(trianglesOf(await read(file))).toEqual([TRIANGLE]));

test("each solid is a part", async () => {
  const { parts } = await read(textStl([TRIANGLE], "lid") + textStl([TRIANGLE], "box"));
  expect(parts.map((part) => part.names)).toEqual([["lid"], ["box"]]);
});

test("a face has its own colour or the header's", async () => {
  const colorOf = async (word) => [
    ...(await read(binaryStl([TRIANGLE], "COLOR=\0\xff\0\xff", word))).parts[0].colors.slice(0, 4),
  ];
  expect(await colorOf(31)).toEqual([1, 0, 0, 1]);
  expect(await colorOf(0x8000)).toEqual([0, 1, 0, 1]);
});

test.each([
  [binaryStl([TRIANGLE, TRIANGLE], "solid").subarray(0, 150), "promises 2 triangles, and it holds 1"],
  [binaryStl([TRIANGLE.with(4, Number.NaN)]), "triangle 1 has the coordinate NaN"],
  [textStl([TRIANGLE]).slice(0, -20), 'does not end with "endsolid"'],
  [textStl([TRIANGLE.with(3, Number.NaN)]), 'line 5 has "NaN"'],
  [textStl([TRIANGLE]).replace("vertex 0 0 0\n", ""), "has 2 vertices, not 3"],
])("names a fault (%#)", (file, cause) => expect(read(file, "a.stl")).rejects.toThrow(cause));
