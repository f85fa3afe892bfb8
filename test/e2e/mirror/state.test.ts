import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { pixelAgreement } from "../../support/compare.ts";
import { expectInEyes, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ args: ["--disable-lcd-text"] });

test("form state follows typing and script, and the eyes never hold a password", async () => {
  const { page, eyes } =
    await rig.start(`<form><input id=text><input id=secret type=password><textarea>a</textarea><input id=box type=checkbox>
    <input type=radio name=r checked><input id=radio type=radio name=r><select><option>a<option>b</select><select multiple><option>a<option>b</select></form>
    <script>text.value = "before"</script>`);
  const read = () =>
    [...document.forms[0].elements].map(
      (field) => field.selectedOptions?.[0]?.text ?? (field.value === "on" ? field.checked : field.value),
    );
  await expectInEyes(eyes, read, ["before", "", "a", false, true, false, "a", ""]);
  await page.focus("#secret");
  await page.keyboard.type("hunter2");
  await page.evaluate(() => {
    const [text, , area, box, , radio, single, multiple] = document.forms[0].elements;
    text.value = "after";
    area.value = "lines";
    box.checked = radio.checked = multiple.options[1].selected = true;
    single.value = "b";
  });
  await expectInEyes(eyes, read, ["after", "*******", "lines", true, false, true, "b", "b"]);
  await page.evaluate(() => document.forms[0].reset());
  await expectInEyes(eyes, read, ["", "", "a", false, true, false, "a", ""]);
});

test("scroll positions from before and after entering are kept, also when a box is moved", async () => {
  const { page, eyes } = await rig.start(`<style>* { scroll-behavior: smooth }</style><body style="height: 3000px">
    <div id=box style="overflow: auto; height: 50px; width: 50px"><p style="height: 500px; width: 500px"></div>
    <script>scrollTo({ top: 700, behavior: "instant" }); box.scrollTo({ top: 30, behavior: "instant" })</script>`);
  const read = () => [scrollY, document.querySelector("#box").scrollTop, document.querySelector("#box").scrollLeft];
  await expectInEyes(eyes, read, [700, 30, 0]);
  await page.evaluate(() => [scrollTo(0, 20), box.scrollTo(40, 60)].length);
  await expectInEyes(eyes, read, [20, 60, 40]);
  await page.evaluate(() => document.body.moveBefore(box, document.body.appendChild(document.createElement("hr"))));
  await expectInEyes(eyes, () => document.querySelector("hr").previousSibling.scrollTop, 60);
});

test("focus and the URL's target show without the eyes taking focus", async () => {
  const { page, eyes } =
    await rig.start(`<style>:focus, :target { color: green } div:focus-within { color: green } :focus-visible { top: 3px }</style>
    <div id=around><input id=field></div><p id=note>Note`);
  const green = () =>
    [...document.querySelectorAll("[id]")]
      .filter((element) => getComputedStyle(element).color === "rgb(0, 128, 0)")
      .map(({ id }) => id);
  await page.focus("#field");
  await expectInEyes(eyes, green, ["around", "field"]);
  await expectInEyes(eyes, () => getComputedStyle(document.querySelector("input")).top, "3px");
  expect(await page.evaluate(() => document.activeElement.id)).toBe("field");
  await page.evaluate(() => location.assign("#note"));
  await expectInEyes(eyes, green, ["note"]);
});

test("the eyes follow a resize, so media queries agree with the page's", async () => {
  const { page, eyes } = await rig.start("<p>Size");
  await page.setViewportSize({ width: 700, height: 500 });
  await expectInEyes(
    eyes,
    () => [innerWidth, innerHeight, frameElement.closest(".vr__eye").offsetWidth],
    [700, 500, 350],
  );
});

test("dialogs and popovers open in the eyes, under the overlay, and gaze still clicks them", async () => {
  const { page, eyes } =
    await rig.start(`<style>::backdrop { background: #f008 }</style><div id=tip popover=manual>Tip</div>
    <dialog id=box><input id=field><button id=shut onclick="box.close()">Close</button></dialog><script>tip.showPopover()</script>`);
  const showing = () => [...document.querySelectorAll(":modal, :popover-open")].map(({ id }) => id);
  await expectInEyes(eyes, showing, ["tip"]);
  await page.evaluate(() => [CSSVR.look({ pitch: 70 }), box.showModal()].length);
  await expectInEyes(eyes, showing, ["tip", "box"]);
  expect(await page.evaluate(() => document.activeElement.id)).toBe("field");
  const [red] = PNG.sync.read(await page.screenshot()).data;
  expect(red).toBeLessThan(40);
  expect((await pixelAgreement(page, eyes[0])).share).toBeGreaterThan(0.995);

  await page.evaluate(() => CSSVR.lookAt(shut));
  await page.mouse.click(457, 206);
  await expectInEyes(eyes, showing, ["tip"]);
  await page.evaluate(() => tip.hidePopover());
  await expectInEyes(eyes, showing, []);
});

test.each([
  ["light", ""],
  ["dark", ""],
  ["light", '<meta name=color-scheme content="dark">'],
  [
    "dark",
    "<style>:root { color-scheme: light dark } @media (prefers-color-scheme: dark) { h1 { background: navy } }</style>",
  ],
])("with a %s preference, a page with %j has its own colours", async (colorScheme, head) => {
  const { page, eyes } = await rig.start(`${head}<h1>Scheme</h1><input value=field>`);
  await page.emulateMedia({ colorScheme });
  await expect.poll(async () => (await pixelAgreement(page, eyes[0])).share).toBeGreaterThan(0.999);
});

test("fonts from sheets and from script are used in the eyes", async () => {
  const file = "/node_modules/reveal.js/dist/theme/black.css";
  const { page, eyes } = await rig.start(
    `<link rel=stylesheet href=${file}><p><span style="font: 40px 'Source Sans Pro', monospace">Declared</span> <span style="font: 40px Scripted, monospace">Scripted</span>`,
  );
  const widths = () => [...document.querySelectorAll("span")].map((span) => span.offsetWidth);
  const before = await page.evaluate(() => document.fonts.ready).then(() => page.evaluate(widths));
  await page.evaluate(async () => {
    const { style } = [...document.styleSheets[0].cssRules].find((rule) => rule instanceof CSSFontFaceRule);
    document.fonts.add(await new FontFace("Scripted", style.src).load());
  });
  const after = await page.evaluate(widths);
  expect(after[1]).not.toBe(before[1]);
  await expectInEyes(eyes, widths, after);
});

test("relative URLs follow <base> and the History API, and a revoked blob still shows", async () => {
  const picture = (width) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="5"/>`;
  rig.server.route("/base/a.svg", picture(11));
  rig.server.route("/route/a.svg", picture(22));
  const page = await rig.open(
    `<!doctype html><base href=/base/><script src=/dist/lib/cssvr.js></script><body><img src=a.svg><img srcset="a.svg 1x">`,
  );
  await page.evaluate(async (svg) => {
    const image = document.body.appendChild(new Image());
    image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    await image.decode();
    URL.revokeObjectURL(image.src);
    await CSSVR.start({ projection: "stereo" });
    document.querySelector("base").remove();
    history.pushState(null, "", "/route/");
    document.body.insertAdjacentHTML("beforeend", "<img src=a.svg?2>");
  }, picture(33));
  const eyes = page.mainFrame().childFrames();
  await expectInEyes(eyes, () => [...document.images].map((image) => image.naturalWidth), [11, 11, 33, 22]);
});
