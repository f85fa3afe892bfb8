import { expect, test } from "vitest";
import { readMoment, stepMoment, writeMoment } from "../../../engine/vr/hud/widgets/date-parts.ts";
import { frameVideo } from "../../../engine/vr/hud/widgets/video-framing.ts";
import { parseAddress } from "../../../engine/vr/navigation/parse-address.ts";

test.each([
  ["example.org", "https://example.org/"],
  [" Example.org:8443/a?b ", "https://example.org:8443/a?b"],
  ["http://example.org", "http://example.org/"],
  ["localhost:3000", "http://localhost:3000/"],
  ["192.168.1.4/x", "http://192.168.1.4/x"],
  ["/top", "https://site.test/top"],
  ["../up.html", "https://site.test/up.html"],
  ["javascript:a.b", undefined],
  ["data:text/html,a.b", undefined],
  ["two words", undefined],
  ["https://", undefined],
  ["", undefined],
])("the address %j", (typed, href) => {
  expect(parseAddress(typed, "https://site.test/a/b.html")?.href).toBe(href);
});

test.each([
  ["date", "2024-01-31", "Month", 1, "2024-02-29"],
  ["date", "2024-02-29", "Year", -1, "2023-02-28"],
  ["date", "2023-04-02", "Day", -7, "2023-04-25"],
  ["time", "23:55:10", "Minute", 10, "23:05"],
  ["week", "2020-W53", "Year", 1, "2021-W52"],
  ["week", "", "Week", 0, "2020-W53"],
  ["month", "", "Month", -3, "2021-10"],
  ["datetime-local", "0099-12-31T00:00", "Hour", -1, "0099-12-31T23:00"],
] as const)("%s %j with %s stepped by %i", (type, value, part, by, expected) => {
  const moment = readMoment(type, value, new Date(2021, 0, 2, 9, 30));
  expect(writeMoment(type, stepMoment(moment, part, by))).toBe(expected);
});

test("full and half 3D frames both come out in the film's shape", () => {
  expect(frameVideo(3840, 1080, "side-by-side", 1)).toEqual({ crop: [1920, 0, 1920, 1080], aspect: 16 / 9 });
  expect(frameVideo(1920, 1080, "side-by-side", 0)).toEqual({ crop: [0, 0, 960, 1080], aspect: 16 / 9 });
  expect(frameVideo(1920, 2160, "over-under", 1)).toEqual({ crop: [0, 1080, 1920, 1080], aspect: 16 / 9 });
  expect(frameVideo(1920, 1080, "over-under", 0).aspect).toBe(16 / 9);
});
