import { expect, test } from "vitest";
import { expectInEyes, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ hasTouch: true, isMobile: true });
const VIEWPORT = '<meta name=viewport content="width=device-width">';

/** The ids of the elements whose text is green. */
const green = () =>
  [...document.querySelectorAll("[id]")]
    .filter((element) => getComputedStyle(element).color === "rgb(0, 128, 0)")
    .map(({ id }) => id)
    .join(" ");
const paragraphs = (ids: string) =>
  ids
    .split(" ")
    .map((id) => `<p id=${id}>${id}</p>`)
    .join("");

test("the cssvr media type applies in every place and spelling, and the page stays as it was", async () => {
  const sheet = (name, css) => rig.server.route(`/media/${name}.css`, css);
  sheet("link", "#link { color: green }");
  sheet("imported", '@import "deep/inner.css" layer(low); #imported { color: green }');
  sheet("deep/inner", "@media CSSVR { #inner { color: green } }");
  sheet("linked", "@layer a { @supports (top: 0) { @media print, only cssvr { #linked { color: green } } } }");
  const { page, eyes } = await rig.start(
    `<link rel=stylesheet href=/media/link.css media=CSSVR><link rel=stylesheet href=/media/linked.css>
    <style>@import "/media/imported.css" cssvr;</style><style media="print, cssvr">#style { color: green }</style>
    <style>@media not cssvr { #flat { color: green } } #nested { @media cssvr { color: green } } @media screen { #screen { color: green } }
      @media cssvr and (max-width: 1px) { #narrow { color: green } } @media print { #print { color: green } }</style>
    ${paragraphs("link imported inner linked style flat nested screen narrow print")}`,
    { layout: "panel" },
  );
  await expectInEyes(eyes, green, "link imported inner linked style nested screen");
  expect(await page.evaluate(green)).toBe("flat screen");
});

test("hover rules follow the gaze on a touch screen, in every kind of rule", async () => {
  rig.server.route("/hover.css", "#on:hover ~ #imported { color: green }");
  const { page, eyes } = await rig.start(`${VIEWPORT}<style>@import "/hover.css";
    p { margin: 0 } #on:hover ~ #plain, :is(#on:hover) ~ #is, #on:not(:hover) ~ #not, body:has(#on:hover) #has { color: green }
    #on { &:hover { & ~ #nested { color: green } } } @layer x { #on:hover ~ #layer { color: green } }
    @media (hover: hover) and (pointer: fine) { .a\\:hover:hover ~ #feature { color: green } } @media (hover: none) { #none { color: green } }
    [class="a:hover"] ~ #exact, [class$=hover] ~ #suffix, body:not([class]) #classless { color: green } [class*=vr_] ~ #false { color: green }
    </style><p id=on class=a:hover style="color: red">Here</p>${paragraphs("imported plain is not has nested layer feature none exact suffix classless false")}`);
  await page.evaluate(() => CSSVR.look({ pitch: 60 }));
  await expectInEyes(eyes, green, "not exact suffix classless");
  await page.evaluate(() => CSSVR.lookAt(document.querySelector("#on")));
  await expectInEyes(eyes, green, "imported plain is has nested layer feature exact suffix classless");

  await page.evaluate(() => document.querySelector("#on").setAttribute("class", "other"));
  await expectInEyes(eyes, () => document.querySelector("#on").className, "other vr__selected");
  await page.evaluate(() => CSSVR.look({ pitch: 60 }));
  await expectInEyes(eyes, () => document.querySelector("#on").className, "other");
});

test("a hover rule keeps its place in the cascade", async () => {
  const { page, eyes } =
    await rig.start(`<style>@layer one, two; @layer two { #layered { color: green } } @layer one { #layered:not(:hover) { color: red } }
    .a:hover { color: red } .a.b { color: green } ::-webkit-scrollbar-thumb:hover, #listed { color: green }</style>
    <p id=tie class="a b">Tie</p>${paragraphs("layered listed")}`);
  await page.evaluate(() => CSSVR.lookAt(document.querySelector("#tie")));
  await expectInEyes(eyes, () => document.querySelector("#tie.vr__selected") !== null, true);
  await expectInEyes(eyes, green, "tie layered listed");
});

test("broken CSS is recovered as the browser recovers it", async () => {
  const { page, eyes } =
    await rig.start(`<style>#a { color: green; : ; top } } #lost { color: green } #b:nonsense, #bad { color: green }
    #c { content: "open
    ; color: green } @nonsense { #unknown { color: green } } @media all { #d { color: green</style>${paragraphs("a lost bad c unknown d")}`);
  expect(await page.evaluate(green)).toBe("a c d");
  await expectInEyes(eyes, green, "a c d");
});

test("what the CSSOM serialises with loss is taken from the source", async () => {
  const lossy = (id, side) => `#${id} { padding: var(--${side}); padding-top: 1px }`;
  rig.server.route("/lossy.css", `${lossy("linked", "a")} #lines { font: 14px/1.428571429 serif; width: 0 }`);
  const { page, eyes } =
    await rig.start(`<link rel=stylesheet href=/lossy.css><style>:root { --a: 7px; --b: 9px } ${lossy("inline", "a")} ${lossy("twin", "b")}</style>
    ${paragraphs("linked inline twin inserted")}<p id=lines>${"a ".repeat(100)}</p>`);
  await page.evaluate((rule) => document.styleSheets[1].insertRule(rule), lossy("inserted", "b"));
  const read = () =>
    [...document.querySelectorAll("p")].map(
      (p) => `${getComputedStyle(p).padding} ${p.getBoundingClientRect().height}`,
    );
  expect((await page.evaluate(read))[0]).toMatch(/^1px 7px 7px/);
  await expectInEyes(eyes, read, await page.evaluate(read));
});

test("sheets that script adds, edits, disables and removes are followed", async () => {
  rig.server.route("/late.css", "#late { color: green }");
  const { page, eyes } =
    await rig.start(`<style></style><style>@media all { #edited { color: red } }</style><style>#off { color: green }</style>
    <script>document.styleSheets[0].insertRule("#early { color: green }")</script>${paragraphs("early inserted edited grouped off adopted replaced late text")}`);
  const step = async (change, expected) => {
    await page.evaluate(change);
    expect(await page.evaluate(green)).toBe(expected);
    await expectInEyes(eyes, green, expected);
  };
  await step(() => {}, "early off");
  await step(() => document.styleSheets[0].insertRule("#inserted { color: green }", 1), "early inserted off");
  await step(() => document.styleSheets[0].deleteRule(0), "inserted off");
  await step(
    () => document.styleSheets[1].cssRules[0].cssRules[0].style.setProperty("color", "green"),
    "inserted edited off",
  );
  await step(
    () => document.styleSheets[1].cssRules[0].insertRule("#grouped { color: green }"),
    "inserted edited grouped off",
  );
  await step(() => (document.styleSheets[2].disabled = true), "inserted edited grouped");
  await step(() => (document.querySelectorAll("style")[1].media = "print"), "inserted");
  await step(() => {
    document.adoptedStyleSheets.push(new CSSStyleSheet());
    document.adoptedStyleSheets[0].replaceSync("#adopted { color: green }");
  }, "inserted adopted");
  await step(
    () => document.adoptedStyleSheets[0].replace("#replaced { color: green }").then(() => {}),
    "inserted replaced",
  );
  await step(() => (document.querySelector("style").textContent = "#text { color: green }"), "replaced text");
  await step(
    () =>
      new Promise((onload) =>
        document.head.append(
          Object.assign(document.createElement("link"), { rel: "stylesheet", href: "/late.css", onload }),
        ),
      ).then(() => {}),
    "replaced late text",
  );
  await step(() => document.querySelector("link").remove(), "replaced text");
});

test("an import cycle ends, and URLs resolve against their own sheet", async () => {
  rig.server.route("/one/a.css", '@import "../two/b.css"; #a { color: green }');
  rig.server.route("/two/b.css", '@import "../one/a.css"; #b { color: green; background: url(dot.png) }');
  const { eyes } = await rig.start(`<link rel=stylesheet href=/one/a.css>${paragraphs("a b")}`);
  await expectInEyes(eyes, green, "a b");
  await expectInEyes(
    eyes,
    () => getComputedStyle(document.querySelector("#b")).backgroundImage,
    `url("${rig.server.origin}/two/dot.png")`,
  );
});

test("the user's sheet comes last, changes live, and can choose the scene layout", async () => {
  const { page, eyes } = await rig.start(`<style>#a { color: red }</style>${paragraphs("a b")}`, {
    css: "@media cssvr { #a { color: green } }",
  });
  await expectInEyes(eyes, green, "a");
  await page.evaluate(() => CSSVR.configure({ css: "#b { color: green }" }));
  await expectInEyes(eyes, green, "b");
  expect(await page.evaluate(() => CSSVR.stats().layout)).toBe("panel");
  await page.evaluate(() => CSSVR.configure({ css: ":root { --cssvr-layout: scene }" }));
  expect(await page.evaluate(() => CSSVR.stats().layout)).toBe("scene");
});

test("a scope with no root, a component's state and a chosen alternate sheet apply where they do on the page", async () => {
  for (const name of ["day", "night"]) rig.server.route(`/${name}.css`, `#${name} { color: green }`);
  const { page, eyes } =
    await rig.start(`<link rel=stylesheet title=Day href=/day.css><link rel="alternate stylesheet" title=Night href=/night.css>
    <div><style>@scope { p { color: green } }</style><p id=inside></div><style>:state(lit) { color: green }</style>
    <x-lamp id=lamp></x-lamp>${paragraphs("outside day night")}
    <script>customElements.define("x-lamp", class extends HTMLElement { internals = this.attachInternals() })</script>`);
  await expectInEyes(eyes, green, "inside day");
  await page.evaluate(() => {
    lamp.internals.states.add("lit");
    for (const link of document.querySelectorAll("link")) link.disabled = true;
    document.querySelector("[title=Night]").disabled = false;
    document.body.insertAdjacentHTML("beforeend", "<div><style>@scope { p { color: green } }</style><p id=late></div>");
  });
  await expect.poll(() => page.evaluate(green)).toBe("inside lamp night late");
  await expectInEyes(eyes, green, "inside lamp night late");
});
