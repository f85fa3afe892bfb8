import { expect, test } from "vitest";
import { judgeFrames } from "../../../cli/client/self-test/frame-rate.ts";
import { judgeSensors } from "../../../cli/client/self-test/sensors.ts";
import { judgeVideo } from "../../../cli/client/self-test/video.ts";

const SILENT = { isSecure: true, isDenied: false, timesMs: [], hasTiltOnly: false };
const every = (ms: number, from = 0) => Array.from({ length: 20 }, (_, index) => from + index * ms);
const frames = (ms: number) => judgeFrames(Array(30).fill(ms), { engineMs: 1, elements: 90, leaves: 0 });

test.each([
  [judgeSensors({ ...SILENT, isSecure: false }), "broken", "plain http"],
  [judgeSensors({ ...SILENT, isDenied: true }), "broken", "Allow motion sensors"],
  [judgeSensors({ ...SILENT, hasTiltOnly: true }), "broken", "tilt but no turning"],
  [judgeSensors(SILENT), "broken", "No readings"],
  [judgeSensors({ ...SILENT, timesMs: [0] }), "poor", "keep turning"],
  [judgeSensors({ ...SILENT, timesMs: every(100) }), "poor", "Only 10 readings"],
  [judgeSensors({ ...SILENT, timesMs: [...every(16.7), ...every(16.7, 2000)] }), "good", "60 readings"],
  [judgeVideo(1), "broken", "no frames"],
  [judgeVideo(6), "poor", "Only 5 of 30"],
  [judgeVideo(36), "good", "30 of 30"],
  [frames(16.7), "good", "60 fps with 90 elements"],
  [frames(33.3), "poor", "not be smooth"],
  [frames(100), "broken", "too slow"],
])("%j is %s: %s", (finding, verdict, words) => {
  expect(finding).toEqual({ verdict, text: expect.stringContaining(words) });
});
