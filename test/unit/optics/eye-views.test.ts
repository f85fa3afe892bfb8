import { describe, expect, it } from "vitest";
import { eyeViews } from "../../../engine/vr/optics/eye-views.ts";
import { seenTangent } from "../../../engine/vr/optics/lens.ts";
import { displacementMap } from "../../../engine/vr/view/lenses/displacement-map.ts";

// 254 ppi at a pixel ratio of 2 makes 5 px a millimetre.
const size = { width: 800, height: 400 };
const phone = { isPhone: true, pixelRatio: 2, deviceWidth: 1600 };
const config = { viewer: "auto", screenPpi: 254, lensNudge: 0, lensCorrection: false, fov: 90, projection: "stereo" };
const centres = (views) => views.map((view) => [view.left + view.centerX, view.top + view.centerY].map(Math.round));

describe("eyeViews", () => {
  it("splits a desktop window in halves, and gives mono the whole of a phone", () => {
    const half = { top: 0, width: 400, height: 400, centerX: 200, centerY: 200, focalLength: expect.closeTo(200) };
    expect(eyeViews(config, size, { ...phone, isPhone: false })).toEqual([
      { ...half, left: 0 },
      { ...half, left: 400 },
    ]);
    expect(eyeViews({ ...config, projection: "normal" }, size, phone)).toMatchObject([{ width: 800, centerX: 400 }]);
  });

  it("centres each eye on its lens, above the tray", () => {
    const views = eyeViews(config, size, phone);
    expect(centres(views).flat()).toEqual([240, 240, 560, 240]);
    expect(views[0].focalLength).toBeCloseTo(39 * 5);
  });

  it("follows the nudge and the alignment", () => {
    const views = eyeViews({ ...config, lensNudge: 2, viewer: "spacing:60,height:center" }, size, phone);
    expect(centres(views).flat()).toEqual([245, 200, 555, 200]);
  });

  it("ends the picture at the profile's field of view, or at the middle", () => {
    const [narrow] = eyeViews({ ...config, viewer: "cardboard-2014" }, size, phone);
    expect(seenTangent(narrow.centerX / narrow.focalLength, [0.441, 0.156])).toBeCloseTo(Math.tan(0.698), 2);
    const [left, right] = eyeViews(config, size, phone);
    expect([left.left + left.width, right.left]).toEqual([400, 400]);
    expect(left.centerX).toBeGreaterThan(left.width / 2);
  });

  it("gives the same picture whatever the overlay's unit", () => {
    const views = eyeViews(config, { width: 1600, height: 800 }, phone);
    expect(centres(views).flat()).toEqual([480, 480, 1120, 480]);
  });

  it("estimates a Pixel 7 (416 ppi) to within 2 mm of lens spacing", () => {
    const pixel = { isPhone: true, pixelRatio: 2.625, deviceWidth: 2400 };
    const [[left], [right]] = centres(eyeViews({ ...config, screenPpi: 0 }, { width: 2400, height: 1080 }, pixel));
    expect(Math.abs(((right - left) / 416) * 25.4 - 64)).toBeLessThan(2);
  });
});

describe("the lens", () => {
  it("stretches 13% at 20 mm in Cardboard 2015", () => {
    expect(seenTangent(20 / 39, [0.34, 0.55]) / (20 / 39)).toBeCloseTo(1.13, 2);
  });

  it("is cancelled by the displacement map to within half a pixel", () => {
    const view = { left: 0, top: 0, width: 400, height: 400, centerX: 201, centerY: 201, focalLength: 195 };
    const { pixels, width, scale } = displacementMap(view, [0.34, 0.55]);
    const at = (100 * width + 150) * 4;
    const source = 100 + scale * (pixels[at] / 255 - 0.5);
    expect(Math.abs(source - 195 * seenTangent(100 / 195, [0.34, 0.55]))).toBeLessThan(0.5);
  });
});
