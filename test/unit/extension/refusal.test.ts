import { expect, test } from "vitest";
import { explainRefusal } from "../../../extension/background/refusal.ts";

test("the refusal of a local file names each browser's own switch", () => {
  expect(explainRefusal("file:///a.html", "", false)).toContain("Allow access to file URLs");
  expect(explainRefusal("file:///a.html", "", true)).toContain("Access local files on your computer");
});
