// What the browser draws outside the DOM: captions, the caret and a field's suggestions.
import { expect, test } from "vitest";
import { cellsOf, expectOnPage, inOverlay, userOf } from "../../support/hud.ts";
import { redMarks } from "../../support/phone.ts";
import { expectInEyes, useBrowser } from "../../support/vr.ts";

const rig = useBrowser();

/** Whether the upper and the lower half of an all-blue picture have white on them. */
function lettered({ width, height }, context) {
  return [0, height / 2].map((top) =>
    context.getImageData(0, top, width, height / 2).data.some((value, index) => index % 4 === 0 && value > 200),
  );
}

test("captions are drawn on the page and on the large screen, where they can be switched", async () => {
  const { page, eyes } = await rig.start(`<video id=film muted width=480></video><script>
    const context = Object.assign(document.createElement("canvas"), { width: 640, height: 360 }).getContext("2d");
    context.fillStyle = "blue";
    setInterval(() => context.fillRect(0, 0, 640, 360), 100);
    Object.assign(film, { srcObject: context.canvas.captureStream() }).play();
    track = film.addTextTrack("captions");
    track.addCue(cue = new VTTCue(0, 9999, "<v Ada>A line that is long enough to be broken in two, as <i>many</i> are"));
  </script>`);
  const inEye = `(${lettered})(film, film.getContext("2d"))`;
  await expectInEyes(eyes, () => film.getContext("2d").getImageData(9, 9, 1, 1).data[2] > 200, true);
  await expectInEyes(eyes, inEye, [false, false]);
  await page.evaluate(() => Object.assign(track, { mode: "showing" }));
  await expectInEyes(eyes, inEye, [false, true]);
  await page.evaluate(() => [film.pause(), Object.assign(cue, { line: 0 })]);
  await expectInEyes(eyes, inEye, [true, false]);

  const user = userOf(page);
  await user.openMenu();
  await user.press("Video");
  const onScreen = `(overlay) => [...overlay.querySelectorAll(".vr__screen canvas")]
    .map((canvas) => (${lettered})(canvas, canvas.getContext("2d"))[0])`;
  await expect.poll(() => inOverlay(page, onScreen)).toEqual([true, true]);
  await user.openMenu(-30);
  await user.press("Captions");
  await expect.poll(() => inOverlay(page, onScreen)).toEqual([false, false]);
});

test("the caret and a field's selection are drawn where the browser has them", async () => {
  const { page, eyes } =
    await rig.start(`<style>body > * { display: block; margin: 20px; width: 300px; font: 20px serif; caret-color: red }</style>
    <input id=line value="Wide illicit words" style="padding: 9px 30px; text-align: center">
    <textarea id=area rows=4>one\ntwo, and so many more words that the line must wrap\nend</textarea>
    <div id=rich contenteditable>Some <b>bold</b> text</div>`);
  const marks = () =>
    inOverlay(page, (overlay) =>
      [...overlay.querySelectorAll(".vr__carets")].map(({ children }) =>
        [...children].map(({ offsetLeft, offsetTop, offsetWidth, offsetHeight }) => ({
          left: offsetLeft,
          right: offsetLeft + (offsetWidth > 6 ? offsetWidth - 1 : 0),
          middle: offsetTop + offsetHeight / 2,
        })),
      ),
    );
  /** The offsets that each eye's own hit test finds at the ends of what is drawn. */
  const offsets = async () =>
    Promise.all(
      (await marks()).map((boxes, eye) =>
        eyes[eye].evaluate(
          ([first, last]) => [
            document.caretPositionFromPoint(first.left, first.middle).offset,
            document.caretPositionFromPoint(last.right, last.middle).offset,
          ],
          [boxes[0], boxes.at(-1)],
        ),
      ),
    );
  const expectAt = (...ends) => expect.poll(offsets).toEqual([ends, ends]);

  for (const [id, start, end] of [
    ["line", 14, 14],
    ["line", 1, 4],
    ["area", 4, 4],
    ["area", 6, 50],
  ]) {
    await page.evaluate(`${id}.focus(); ${id}.setSelectionRange(${start}, ${end})`);
    await expectAt(start, end);
  }
  await page.evaluate(() => [rich.focus(), getSelection().collapse(rich.children[0].firstChild, 1)]);
  await expectAt(1, 1);
  const { left, right } = redMarks(await page.screenshot({ caret: "initial" }));
  expect(Math.abs(left.y - right.y)).toBeLessThan(1);
  await page.evaluate(() => document.body.insertAdjacentHTML("beforeend", "<p style='position: fixed; inset: 0'>"));
  await expect.poll(marks).toEqual([]);
});

test("the keyboard offers a datalist's options, narrowed by what is typed", async () => {
  const options = ["Oslo", "Lima", "Lisbon", "Rome", "Dublin"].map((name) => `<option value=${name}>`).join("");
  const { page } = await rig.start(
    `<center><input id=city list=cities onchange="chosen = value"><datalist id=cities>${options}</datalist>`,
  );
  const user = userOf(page);
  const offered = async () => (await cellsOf(page)).filter((name) => /^(Oslo|Li.+|Rome|Dublin)$/.test(name));
  await user.click("#city");
  await user.press("More");
  expect(await offered()).toEqual(["Rome", "Dublin"]);
  await user.press("l", "i");
  expect(await offered()).toEqual(["Lima", "Lisbon", "Dublin"]);
  await page.evaluate(() => cities.replaceChildren(new Option("Lille")));
  await user.press("Lille");
  await expectOnPage(page, () => [city.value, chosen]).toEqual(["Lille", "Lille"]);
});
