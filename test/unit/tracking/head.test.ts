import { describe, expect, it } from "vitest";
import { degreesBetween, fromAngles, rotate, toAngles } from "../../../engine/math/quaternion.ts";
import { devicePose } from "../../../engine/vr/tracking/device-pose.ts";
import { Head } from "../../../engine/vr/tracking/head.ts";

const near = (yaw, pitch, roll) => ({
  yaw: expect.closeTo(yaw, 3),
  pitch: expect.closeTo(pitch, 3),
  roll: expect.closeTo(roll, 3),
});
const pose = (yaw, pitch = 0, roll = 0) => fromAngles({ yaw, pitch, roll });

describe("Head", () => {
  it("looks right for positive yaw and up (-y) for positive pitch", () => {
    const head = new Head();
    head.look({ yaw: 90 });
    expect(rotate(head.orientation, [0, 0, -1])[0]).toBeCloseTo(1);
    head.look({ pitch: 30 });
    expect(rotate(head.orientation, [0, 0, -1])[1]).toBeCloseTo(-0.5);
    head.look({ roll: 10 });
    expect(toAngles(head.orientation)).toEqual(near(90, 30, 10));
  });

  it("holds pitch within 90° and keeps its yaw at the pole", () => {
    const head = new Head();
    head.turnBy(40, 200);
    head.turnBy(0, -30);
    expect(head.angles).toEqual(near(40, 60, 0));
  });

  it("signals real changes only", () => {
    const head = new Head();
    let moves = 0;
    head.moved.on(() => moves++);
    head.look({ yaw: 360 });
    head.position = [0, 0, 0];
    head.recenter();
    expect(moves).toBe(0);
    head.look({ yaw: 1 });
    head.position = [0, 1, 0];
    expect(moves).toBe(2);
  });

  it("refuses an angle that is not a number, and stays put", () => {
    const head = new Head();
    expect(() => head.look({ yaw: 5, pitch: Number.NaN })).toThrow("pitch is NaN");
    expect(head.angles.yaw).toBe(0);
  });

  it("starts straight ahead whatever the compass says, with the true horizon", () => {
    const head = new Head();
    head.follow(pose(123, 10, 5));
    expect(head.angles).toEqual(near(0, 10, 5));
  });

  it("faces forward when a phone that started flat is raised", () => {
    const head = new Head();
    head.follow(pose(70, -89.9, 0));
    head.follow(pose(70));
    expect(head.angles).toEqual(near(0, 0, 0));
  });

  it("carries on from look() while a sensor runs", () => {
    const head = new Head();
    head.follow(pose(50));
    head.look({ yaw: -20 });
    expect(head.angles.yaw).toBe(-20);
    head.follow(pose(60, 15));
    expect(head.angles).toEqual(near(-10, 15, 0));
  });

  it("recentres for lying down, and back to the true horizon", () => {
    const head = new Head();
    head.follow(pose(0));
    head.follow(pose(40, 80, 50));
    head.recenter({ pitch: true });
    expect(head.angles).toEqual(near(0, 0, 0));
    expect(head.isReclined).toBe(true);
    head.follow(pose(10, 20));
    head.recenter();
    expect(head.isReclined).toBe(false);
    expect(head.angles).toEqual(near(0, 20, 0));
  });

  it("stays lying down when the sensor stops and starts, as it does when the layout changes", () => {
    const head = new Head();
    head.follow(pose(40, 80));
    head.recenter({ pitch: true });
    head.follow(null);
    head.follow(pose(-100, 80));
    expect([head.angles, head.isReclined]).toEqual([near(0, 0, 0), true]);
  });
});

describe("devicePose", () => {
  it.each([
    ["portrait, facing north", [0, 90, 0, 0], [0, 0, 0]],
    ["portrait, turned left", [30, 90, 0, 0], [-30, 0, 0]],
    ["portrait, looking up", [0, 110, 0, 0], [0, 20, 0]],
    ["top to the left, facing north", [90, 0, -90, 90], [0, 0, 0]],
    ["top to the left, looking down", [90, 0, -70, 90], [0, -20, 0]],
    ["top to the left, looking up", [270, -180, 70, 90], [0, 20, 0]],
    ["top to the left, left side raised", [90, 10, -90, 90], [0, 0, 10]],
    ["top to the right, turned right", [240, 0, 90, 270], [30, 0, 0]],
    ["top to the right, looking down", [270, 0, 70, 270], [0, -20, 0]],
  ])("%s", (_name, reading, angles) => {
    expect(toAngles(devicePose(...reading))).toEqual(near(...angles));
  });

  it("does not flip where gamma wraps", () => {
    expect(degreesBetween(devicePose(90, 0, -89.9, 90), devicePose(270, -180, 89.9, 90))).toBeCloseTo(0.2);
  });
});
