import { describe, expect, it } from "vitest";
import { opticsOptions } from "../../../engine/vr/optics/options.ts";
import { parseViewer } from "../../../engine/vr/optics/parse-viewer.ts";
import { CARDBOARD_2014, CARDBOARD_2015 } from "../../../engine/vr/optics/viewer.ts";
import { VIEWER_CODES } from "../../support/viewer-codes.ts";

describe("parseViewer", () => {
  it.each([
    [VIEWER_CODES[0], 39.3, 60, 0.3358, 0.5535],
    [VIEWER_CODES[1], 36.4, 50, 0.2416, 0.3013],
  ])("decodes published code %#", (code, screenToLens, angle, k1, k2) => {
    expect(parseViewer(`https://google.com/cardboard/cfg?p=${code}`, false)).toEqual({
      name: "Google Cardboard I/O 2015",
      lensSpacing: expect.closeTo(63.9, 1),
      screenToLens: expect.closeTo(screenToLens, 1),
      trayToLens: expect.closeTo(35, 1),
      alignment: "bottom",
      halfAngles: [angle, angle, angle, angle],
      distortion: [expect.closeTo(k1, 4), expect.closeTo(k2, 4)],
    });
  });

  it("takes a code bare, padded, or on any address", () => {
    const [code] = VIEWER_CODES;
    for (const text of [` ${code}\n`, `http://example.com/x?a=1&p=${code}%3D#top`, `example.com/?p=${code}`]) {
      expect(parseViewer(text, false)).toEqual(parseViewer(code, false));
    }
  });

  it("knows the names", () => {
    expect(parseViewer("https://g.co/cardboard", false)).toBe(CARDBOARD_2014);
    expect(parseViewer("Cardboard-2015", false)).toBe(CARDBOARD_2015);
    expect(parseViewer("auto", true)).toBe(CARDBOARD_2015);
    expect(parseViewer("auto", false)).toBeNull();
    expect(parseViewer("none", true)).toBeNull();
  });

  it("reads custom values", () => {
    expect(parseViewer("spacing:58, height:center, fov:90, k2:0", false)).toMatchObject({
      lensSpacing: 58,
      screenToLens: 39,
      alignment: "center",
      halfAngles: [45, 45, 45, 45],
      distortion: [0.34, 0],
    });
  });

  it.each([
    ["https://goo.gl/abc", "short link"],
    [VIEWER_CODES[0].slice(0, 60), "cut short"],
    [VIEWER_CODES[0].slice(0, 92), "cut short"],
    ["!".repeat(40), "not a viewer code"],
    ["spacing:6", "lens spacing is 6"],
    ["spacing:", "lens spacing is NaN"],
    ["width:3", '"width" is not one of'],
    ["daydream", "expected auto"],
  ])("says what is wrong with %s", (text, cause) => {
    expect(() => parseViewer(text, true)).toThrow(cause);
    expect(opticsOptions.viewer.parse(text)).toBeUndefined();
  });
});
