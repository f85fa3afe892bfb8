import { describe, expect, it } from "vitest";
import { degreesBetween, fromAngles, toAngles } from "../../../engine/math/quaternion.ts";
import { PoseFilter, PREDICTION_MS } from "../../../engine/vr/tracking/pose-filter.ts";

const FRAME_MS = 1000 / 60;
const yawPose = (yaw) => fromAngles({ yaw, pitch: 0, roll: 0 });
const rms = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);
const steps = (frames, key) => frames.slice(1).map((frame, index) => degreesBetween(frame[key], frames[index][key]));

/** Plays `yawAt` through a sensor with Gaussian noise, uneven timing and 0.1° steps. Drops the first half second. */
function play(yawAt, noise, seconds = 6) {
  let seed = 1;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const gaussian = () => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
  const sense = (degrees) => Math.round((degrees + noise * gaussian()) * 10) / 10;
  const filter = new PoseFilter(yawPose(yawAt(0)), 0);
  return Array.from({ length: seconds * 60 }, (_, index) => {
    const time = (index + 1) * FRAME_MS;
    const readAt = time - 2 - 4 * random();
    const raw = fromAngles({ yaw: sense(yawAt(readAt)), pitch: sense(0), roll: sense(0) });
    filter.add(raw, readAt);
    return { raw, shown: filter.poseAt(time), truth: yawPose(yawAt(time + PREDICTION_MS)) };
  }).slice(30);
}

const error = (frames, key) => rms(frames.map((frame) => degreesBetween(frame[key], frame.truth)));

describe("PoseFilter", () => {
  it("shows no movement at all for a still head with a typical sensor", () => {
    const frames = play(() => 20, 0.04);
    expect(rms(steps(frames, "raw"))).toBeGreaterThan(0.08);
    expect(steps(frames, "shown").filter((step) => step > 1e-9).length).toBeLessThanOrEqual(3);
  });

  it("cuts a noisy sensor's jitter to a fifth", () => {
    const frames = play(() => 20, 0.12);
    expect(rms(steps(frames, "shown"))).toBeLessThan(rms(steps(frames, "raw")) / 5);
  });

  it.each([
    ["a steady turn at 90°/s", (ms) => 0.09 * ms, 0.2],
    ["looking from side to side", (ms) => 40 * Math.sin((ms / 2000) * 2 * Math.PI), 0.3],
    ["a quick shake", (ms) => 15 * Math.sin((ms / 700) * 2 * Math.PI), 0.5],
  ])("lags far less than the raw readings in %s", (_name, yawAt, ratio) => {
    const frames = play(yawAt, 0.04);
    expect(error(frames, "shown")).toBeLessThan(error(frames, "raw") * ratio);
  });

  it.each([2, 5, 10, 20])("stays within a degree while reading along a line at %d°/s", (speed) => {
    const frames = play((ms) => (speed * ms) / 1000, 0.04);
    expect(error(frames, "shown")).toBeLessThan(1);
  });

  it("overshoots a 60° glance by less than 1.5°", () => {
    const eased = (t) => t ** 3 * (10 - 15 * t + 6 * t * t);
    const frames = play((ms) => 60 * eased(Math.max(0, Math.min(1, (ms - 1000) / 600))), 0.04, 3);
    expect(Math.max(...frames.map((frame) => toAngles(frame.shown).yaw))).toBeLessThan(61.5);
  });

  it("settles on the last reading exactly when readings stop in mid-turn", () => {
    const filter = new PoseFilter(yawPose(0), 0);
    let last = yawPose(0);
    for (let frame = 1; frame <= 60; frame++) {
      if (frame <= 20) {
        last = yawPose(frame * 2);
        filter.add(last, frame * FRAME_MS);
      }
      filter.poseAt(frame * FRAME_MS);
    }
    expect(filter.poseAt(61 * FRAME_MS)).toBe(last);
  });

  it("does not take a jump for speed", () => {
    const filter = new PoseFilter(yawPose(0), 0);
    filter.add(yawPose(90), FRAME_MS);
    expect(toAngles(filter.poseAt(FRAME_MS)).yaw).toBeCloseTo(90, 0);
  });
});
