import { describe, expect, test } from "vitest";
import { IDENTITY, rotation } from "../../../engine/math/matrix.ts";
import { Pacer } from "../../../engine/models/render/pacer.ts";
import { Predictor } from "../../../engine/models/render/predictor.ts";

const REFRESH_MS = 1000 / 60;

describe("the pacer", () => {
  /** Twenty seconds on a device whose frames take so long: at rest, in motion, with an update, and with sliding. */
  function run({ idle = REFRESH_MS, rest = idle, update = REFRESH_MS, slide = idle, hitch = 0 }) {
    const pacer = new Pacer({ share: 0.15, longestWaitMs: 2300, slideGap: 0 });
    for (let frame = -30; frame < 0; frame++) pacer.rest(frame * rest);
    let [frames, updates, slides, work] = [0, 0, 0, { hasDrawn: false, hasSlid: false, isAwaiting: false }];
    let [updatedAtMs, longestWaitMs] = [0, 0];
    for (let timeMs = 0; timeMs < 20_000; frames++) {
      pacer.frame(timeMs, work);
      work = { hasDrawn: pacer.mayUpdate, hasSlid: pacer.maySlide, isAwaiting: false };
      updates += Number(work.hasDrawn);
      slides += Number(work.hasSlid);
      timeMs += work.hasDrawn ? update + (updates === 50 ? hitch : 0) : work.hasSlid ? slide : idle;
      if (work.hasDrawn) updatedAtMs = timeMs;
      longestWaitMs = Math.max(longestWaitMs, timeMs - updatedAtMs);
    }
    return { rate: (frames * rest) / 20_000, updatesPerSecond: updates / 20, sliding: slides / frames, longestWaitMs };
  }

  test("a fast device updates in every frame", () => expect(run({}).updatesPerSecond).toBeCloseTo(60, 0));

  test.each([50, 120, 300])("updates of %i ms come less often, and the frame rate holds", (update) => {
    const { rate, updatesPerSecond } = run({ update });
    expect(rate).toBeGreaterThan(0.8);
    expect(updatesPerSecond * (update - REFRESH_MS)).toBeGreaterThan(120);
  });

  test("a page that is slow by itself still gets updates", () =>
    expect(run({ idle: 50, update: 60 }).updatesPerSecond).toBeGreaterThan(8));

  test("what the motion itself costs comes out of the updates' share", () => {
    const { rate, updatesPerSecond } = run({ rest: REFRESH_MS, idle: 18.5, update: 80 });
    expect([rate > 0.8, updatesPerSecond > 0.5]).toEqual([true, true]);
  });

  test("where the motion alone takes the whole share, the model still moves", () =>
    expect(run({ rest: REFRESH_MS, idle: 30, update: 200 }).longestWaitMs).toBeLessThan(2500));

  test("one hitch does not freeze the model", () => expect(run({ hitch: 400 }).longestWaitMs).toBeLessThan(250));

  test("sliding is given up where it costs frames", () => {
    expect(run({ update: 40 }).sliding).toBeGreaterThan(0.9);
    const { rate, sliding, updatesPerSecond } = run({ update: 80, slide: 34 });
    expect([rate > 0.8, sliding < 0.2, updatesPerSecond > 0.5]).toEqual([true, true, true]);
  });
});

describe("the predictor", () => {
  function after(degrees: number[]) {
    const predictor = new Predictor();
    for (const [frame, angle] of degrees.entries()) predictor.note(frame * 20, [rotation(1, angle)]);
    return predictor;
  }

  test("carries a steady turn on for the time that a picture takes", () => {
    const predictor = after([0, 1, 2]);
    expect(predictor.change(0)).toEqual(rotation(1, predictor.leadMs / 20).map((value) => expect.closeTo(value, 3)));
  });

  test("does not guess at a drag", () => expect(after([0, 1, 4]).change(0)).toEqual(IDENTITY));
});
