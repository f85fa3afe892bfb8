import { expect, test } from "vitest";
import { combineConfig, parseMetaContent, readConfig } from "../../../engine/vr/environment/read-config.ts";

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

test("a page decides its scene, and the user the rest", () => {
  const combined = combineConfig({ fov: 60, dwellTime: 3000 }, { fov: 90, dwellTime: 500, zoom: 2 });
  expect(combined).toEqual({ fov: 90, dwellTime: 3000, zoom: 2 });
});
