import { describe, expect, test } from "vitest";
import { leadingStatements } from "../../../engine/vr/mirror/styles/imports.ts";
import { mentionsCssvr, rewriteMedia } from "../../../engine/vr/mirror/styles/rewrite-media.ts";
import { SourceRepair } from "../../../engine/vr/mirror/styles/source-repair.ts";
import { absoluteCssUrls, absoluteSrcset } from "../../../engine/vr/mirror/tree/urls.ts";

const BASE = "https://example.test/css/site.css";

describe("media lists", () => {
  test.each([
    ["cssvr", "all"],
    ["ONLY CssVR and (min-width: 1px)", "ONLY all and (min-width: 1px)"],
    ["not cssvr", "not all"],
    ["print, cssvr, screen", "print, all, screen"],
    ["cssvr-like, (cssvr)", "cssvr-like, (cssvr)"],
    ["(hover: hover) and (pointer: fine)", "(grid: 0) and (grid: 0)"],
    ["(any-hover: none), (pointer: coarse)", "(grid: 1), (pointer: coarse)"],
  ])("%s becomes %s on a panel", (given, expected) => expect(rewriteMedia(given, false)).toBe(expected));

  test("a scene switches screen off", () => {
    expect(rewriteMedia("Screen and (color), not screen, cssvr", true)).toBe(
      "cssvr-off and (color), not cssvr-off, all",
    );
  });

  test("only the media type counts as using cssvr", () => {
    expect(["print, not CSSVR", "(cssvr)", "screen /* cssvr */"].map(mentionsCssvr)).toEqual([true, false, false]);
  });
});

describe("URLs", () => {
  test("relative ones get the sheet's base; strings, fragments and data stay", () => {
    const css = `a { background: URL( ../a\\ b.png ), url('c.png'); fill: url(#paint); content: "url(d.png)"; mask: url("data:,x") }`;
    expect(absoluteCssUrls(css, BASE)).toBe(
      'a { background: url("https://example.test/a%20b.png"), url("https://example.test/css/c.png"); fill: url(#paint); content: "url(d.png)"; mask: url("data:,x") }',
    );
  });

  test("a srcset keeps its descriptors and the commas in its URLs", () => {
    expect(absoluteSrcset("w,1.png 1x, b.png, /c.png 300w", BASE)).toBe(
      "https://example.test/css/w,1.png 1x, https://example.test/css/b.png, https://example.test/c.png 300w",
    );
  });
});

test("imports and layer order are read from the head of a sheet only", () => {
  const css = `@charset "utf-8"; /* @import "no.css"; */ @layer a, b; @IMPORT url(x.css?a;b) layer(b) supports((display: grid) and (top: 0)) cssvr;
    @import 'y.css' layer; p {} @import "late.css";`;
  expect(leadingStatements(css)).toEqual([
    "@layer a, b;",
    { url: "x.css?a;b", layer: "b", supports: "(display: grid) and (top: 0)", media: "cssvr" },
    { url: "y.css", layer: "", supports: null, media: "" },
  ]);
});

test("rounded numbers are restored in values only", () => {
  const repair = new SourceRepair(() => "");
  repair.learn("p { line-height: 1.428571429; width: .3333333333em }");
  expect(repair.repair('.a1.42857 { line-height: 1.42857; width: 0.333333em; content: "1.42857"; }')).toBe(
    '.a1.42857 { line-height: 1.428571429; width: .3333333333em; content: "1.42857"; }',
  );
});
