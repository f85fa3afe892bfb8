import { describe, expect, test } from "vitest";
import { Rewriter } from "../../../engine/vr/mirror/styles/rewrite-css.ts";
import { rewriteSelector } from "../../../engine/vr/mirror/styles/rewrite-selector.ts";

describe("selectors", () => {
  test.each([
    ["a:hover", "a.vr__selected"],
    ["a:HOVER > b, i :hover", "a.vr__selected > b, i .vr__selected"],
    [":is(a:hover, b):not(:hover, .x)", ":is(a.vr__selected, b):not(.vr__selected, .x)"],
    ["li:has(> a:hover)::after", "li:has(> a.vr__selected)::after"],
    ["&:hover", "&.vr__selected"],
    [":host(:hover) ::slotted(:hover)", ":host(.vr__selected) ::slotted(.vr__selected)"],
    ["li:nth-child(2 of :hover)", "li:nth-child(2 of .vr__selected)"],
    [".hover\\:underline:hover", ".hover\\:underline.vr__selected"],
    ["a:focus, a:focus-within, a:focus-visible", "a[data-vr-focus], a[data-vr-focus-within], a[data-vr-focus-visible]"],
    [":not(:defined)", ":not(:not([data-vr-undefined]))"],
    ["x-a::part(label):hover:focus", "x-a:is(*,:host):is(*,:host)::part(label vr-hover vr-focus)"],
    [":state(on)", ':is(:state(on),[data-vr-states~=":state(on)"])'],
    ["p video", "p :is(video,canvas:where([data-vr-as=video]))"],
  ])("%s becomes %s", (given, expected) => expect(rewriteSelector(given)).toBe(expected));

  test.each([
    ".sm\\:hover",
    '[title=":hover"]',
    "a /* :hover */ b",
    "::-webkit-scrollbar-thumb:hover",
    "::-webkit-scrollbar-thumb:not(:hover)",
    "x-chart::part(canvas)",
    ".video #canvas",
    "a:hover-card",
    "a:hover[",
  ])("%s stays", (given) => expect(rewriteSelector(given)).toBe(given));

  test("a child of the scene's root is also matched under the camera", () => {
    const [own, twin] = rewriteSelector("body.dark > main p", (compound) => compound === "body.dark").split(",");
    expect(own).toBe("body.dark > main p");
    expect(twin).toMatch(/^body\.dark > .*vr__camera\) > main p$/);
    expect(rewriteSelector("ul > li", () => false)).toBe("ul > li");
  });
});

describe("rules", () => {
  test("a paint worklet's image is opaque as a mask and translucent as a background, and text that names one stays", () => {
    const css = 'a { mask: paint(a, calc(1px)); background: url("paint(b).png"), paint(b); content: "paint(c)" }';
    expect(new Rewriter().rules(css)).toBe(
      'a { mask: linear-gradient(#888, #888); background: url("paint(b).png"), linear-gradient(#8889, #8889); content: "paint(c)" }',
    );
  });

  test("braces and semicolons in strings, escapes, URLs and custom properties start no rule", () => {
    const css = '.a\\{:hover, [b="{;"]:hover { content: "}:hover{"; background: url(a;:hover{); --c: :hover { d }; }';
    expect(new Rewriter().rules(css)).toBe(
      css.replace(":hover,", ".vr__selected,").replace("]:hover", "].vr__selected"),
    );
  });

  test("nested rules and scopes are rewritten, and values are not", () => {
    const css =
      '@scope (.a:hover) to (:is(b)) { .b { content: ":hover"; background: url(a:hover); &:hover { top: 0 } @media cssvr { top: 1px } } }';
    expect(new Rewriter().rules(css)).toBe(
      '@scope (.a.vr__selected) to (:is(b)) { .b { content: ":hover"; background: url(a:hover); &.vr__selected { top: 0 } @media all { top: 1px } } }',
    );
  });
});
