import { expect, test } from "vitest";
import { advise } from "../../../devtools/frames/advise.ts";
import { layOutChart } from "../../../devtools/frames/draw-chart.ts";
import { readRecording, writeRecording } from "../../../devtools/frames/recording.ts";
import { summarizeFrames } from "../../../engine/vr/stats/frame-summary.ts";

const frames = (count, ms) => Array.from({ length: count }, () => [ms, 0.1, 0, 0, 0, 0, 0]);
const recording = { name: "run", site: "https://a.test", frames: frames(3, 16.5), mutations: [], meshes: [] };
const read = (changes) =>
  readRecording(new File([JSON.stringify({ ...JSON.parse(writeRecording(recording)), ...changes })], "run.json"));

test("a recording comes back as it was written", async () => {
  expect(await read({})).toEqual(recording);
});

test.each([
  [{ format: "har" }, "It is not a CSS VR recording."],
  [{ version: 2 }, "It has version 2, and this release reads version 1."],
  [{ frames: [] }, "It has no frames."],
  [{ frames: [[1, 2]] }, "recording.frames[0] does not have 7 items."],
  [{ frames: [[16, 0, 0, -1, 0, 0, 0]] }, "recording.frames[0][3] is not a number from 0."],
  [{ mutations: [{ node: {}, perSecond: 1 }] }, "recording.mutations[0].node is not text."],
])("%j is refused with its cause", async (changes, cause) => {
  await expect(read(changes)).rejects.toThrow(`run.json was not imported. ${cause}`);
});

test("advice tells a smooth page from one that is slow outside the engine", () => {
  const findings = (run) => advise({ ...recording, frames: run }, summarizeFrames(run)).map(({ finding }) => finding);
  expect(findings(frames(100, 16.7))).toEqual(["Frames keep to the budget."]);
  expect(findings(frames(100, 50))).toEqual([expect.stringContaining("outside the engine")]);
});

test("a chart narrower than its recording keeps the one long frame", () => {
  const run = [...frames(5001, 16), ...frames(1, 90), ...frames(4998, 16)];
  const { bars } = layOutChart(run, summarizeFrames(run), 400);
  expect(bars).toHaveLength(200);
  expect(bars.filter(([ms]) => ms === 90)).toHaveLength(1);
});

test("advice names the costly stage and the node behind it, and no stage that is small beside the frame", () => {
  const run = [[100, 4, 4, 60, 0, 0, 4]];
  const [first, ...others] = advise(
    { ...recording, frames: run, mutations: [{ node: "ul#feed", perSecond: 900 }] },
    summarizeFrames(run),
  );
  expect(first.finding).toBe("Mirror: 60.0 ms a frame. ul#feed changes 900 times a second.");
  expect(others.map(({ finding }) => finding)).toEqual([expect.stringContaining("outside the engine")]);
});
