import { expect, test } from "vitest";
import { checkCss } from "../../../devtools/styles/check-css.ts";

const supports = (condition) => !/colr|:hovr|\n|^src|^selector\((from|>)/.test(condition);
const check = (css) =>
  checkCss(css, supports).map(({ severity, line, from, to }) => [severity, line, css.slice(from, to)]);

test.each([
  ["a {}\nb { color: red", ["error", 2, "b { color: red"]],
  ["a {}\n\n}", ["error", 3, "}"]],
  ['a {\n  content: "open;\n}', ["error", 2, '"open;']],
  ["a {\n  color: red\n  top: 0;\n}", ["error", 2, expect.any(String)]],
  ["a {\n  colr: red;\n}", ["warning", 2, "colr: red"]],
  ["a {}\nb, i:hovr {}", ["warning", 2, "b, i:hovr"]],
])("%j is marked at its line", (css, finding) => {
  expect(check(css)).toEqual([finding]);
});

test("descriptors, keyframes and nested rules are not mistaken for faults", () => {
  expect(check("@font-face { src: url(a) } @keyframes k { from { top: 0 } } a { > b { top: 0 } }")).toEqual([]);
  expect(check("")).toEqual([]);
});
