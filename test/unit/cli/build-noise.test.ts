import { expect, test } from "vitest";
import { isNoise } from "../../../scripts/build/without-noise.ts";

const externalized = (file: string) =>
  `[plugin rolldown:vite-resolve] Module "node:fs" has been externalized for browser compatibility, imported by "${file}". See the guide.\n`;

test("the build hides Draco's use of node:fs, but not ours, nor a message that only starts alike", () => {
  const draco = externalized("node_modules/draco3dgltf/draco_decoder_gltf_nodejs.js");
  expect(isNoise(`\x1b[33m${draco}\x1b[39m`)).toBe(true);
  expect(isNoise(externalized("engine/engine.ts"))).toBe(false);
  expect(isNoise(`${draco}And something else.`)).toBe(false);
});
