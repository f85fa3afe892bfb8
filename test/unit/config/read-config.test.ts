import { expect, test } from "vitest";
import { parseMetaContent, readConfig } from "../../../engine/config/read-config.ts";

test("a meta string gives typed options", () => {
  const { values, errors } = readConfig(
    parseMetaContent("layout=Scene; root=[id=a]; stereo-pitch = 50; dwellTime=900; dwell=off;"),
  );
  expect(values).toEqual({ layout: "scene", root: "[id=a]", stereoPitch: 50, dwellTime: 900, dwell: false });
  expect(errors).toEqual([]);
});

test("each bad value is named with what was expected, and the good ones are kept", () => {
  expect(readConfig({ fov: "wide", zoom: Number.NaN, layout: "cube", cameraHeight: 5, toString: 1 })).toEqual({
    values: { cameraHeight: 5 },
    errors: [
      'fov is "wide"; expected a number from 10 to 170.',
      'zoom is "NaN"; expected a number from 0.25 to 4.',
      'layout is "cube"; expected one of auto, panel, scene.',
    ],
    unknownNames: ["toString"],
  });
});
