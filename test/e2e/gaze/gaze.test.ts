import { expect, test } from "vitest";
import { expectOnPage, hold, inOverlay, userOf } from "../../support/hud.ts";
import { beginDrag, cursorPointOf, expectInEyes, nextFrames, screenPointOf, useBrowser } from "../../support/vr.ts";

const rig = useBrowser();
const DWELL = { dwell: true, dwellTime: 200 };
const LOG_CLICKS = `<script>clicks = []; addEventListener("click", (event) => clicks.push(event.target.id))</script>`;
const lookAt = (page, id) => page.evaluate((name) => CSSVR.lookAt(document.getElementById(name)), id);
const at = (left, top, more = "") => `style="position: absolute; left: ${left}px; top: ${top}px; ${more}"`;

test("hover reaches the target and its ancestors in both eyes, and never the page", async () => {
  const { page, eyes } = await rig.start(
    "<style>li:hover b { color: red }</style><ul id=list><li id=item><b id=word>One</b><li id=other>Two</ul>",
  );
  await lookAt(page, "word");
  const hovered = () =>
    [...document.querySelectorAll(".vr__selected")].map((element) => element.id || element.localName);
  await expectInEyes(eyes, hovered, ["html", "body", "list", "item", "word"]);
  await expectInEyes(eyes, () => getComputedStyle(word).color, "rgb(255, 0, 0)");
  expect(await page.evaluate(hovered)).toEqual([]);
  await page.evaluate(() => CSSVR.look({ pitch: 60 }));
  await expectInEyes(eyes, hovered, []);
});

test("the live element gets a mouse's events, in order and at the right point, and none of the real one's", async () => {
  const { page } = await rig.start(`<button id=go ${at(100, 100, "width: 100px; height: 60px")}></button><script>
    log = [];
    for (const type of "pointerover pointerenter mouseover mouseenter pointerdown mousedown focus pointerup mouseup click pointerout pointerleave mouseout mouseleave".split(" "))
      go.addEventListener(type, (event) => log.push(type === "click" ? [event.clientX, event.clientY].map((n) => Math.round(n / 5) * 5).join() : type));
  </script>`);
  await lookAt(page, "go");
  await page.mouse.click(600, 300);
  await page.evaluate(() => CSSVR.stop());
  expect((await page.evaluate(() => log)).join(" ")).toBe(
    "pointerover pointerenter mouseover mouseenter pointerdown mousedown focus pointerup mouseup 150,130 pointerout pointerleave mouseout mouseleave",
  );
});

test("a dwell clicks whatever is evidently clickable, and nothing else", async () => {
  const { page } = await rig.start(
    `<style>body > * { display: inline-block; width: 120px; height: 60px; margin: 30px 10px 0 }</style>
    <p id=plain>text</p><button id=off disabled>off</button><a id=link href="#x">link</a><button id=button>button</button>
    <div id=role role=tab>tab</div><div id=cursor style="cursor: pointer">cursor</div><div id=action vr-action>action</div>
    <label id=label for=box>label</label><input id=box type=checkbox><script style="display: none">
    clicks = []; addEventListener("click", (event) => clicks.push(event.target.id))</script>`,
    DWELL,
  );
  for (const id of ["plain", "off"]) {
    await lookAt(page, id);
    await hold(page, 400);
  }
  const clickable = ["link", "button", "role", "cursor", "action", "label"];
  for (const id of clickable) {
    await lookAt(page, id);
    await expectOnPage(page, () => clicks).toContain(id);
  }
  expect(await page.evaluate(() => [clicks, box.checked])).toEqual([[...clickable, "box"], true]);
});

test("a dwell shows its progress, clicks once a visit through jitter, and can be switched off", async () => {
  const { page } = await rig.start(`<button id=go ${at(400, 100)}>Go</button>${LOG_CLICKS}`, {
    dwell: true,
    dwellTime: 10_000,
  });
  const ring = (overlay) =>
    [...overlay.querySelectorAll(".vr__cursor--hover .vr__cursor-progress")].map(
      (circle) => circle.getAnimations().length,
    );
  await lookAt(page, "go");
  await expect.poll(() => inOverlay(page, ring)).toEqual([1, 1]);
  const revisit = async (config) => {
    await page.evaluate(() => CSSVR.look({ yaw: 20 }));
    await page.evaluate((given) => CSSVR.configure(given), config);
    await nextFrames(page);
    await lookAt(page, "go");
  };
  await revisit({ dwellTime: 200 });
  await expectOnPage(page, () => clicks).toEqual(["go"]);
  expect(await inOverlay(page, ring)).toEqual([0, 0]);
  await page.evaluate(async () => {
    for (let frame = 0; frame < 40; frame++) {
      CSSVR.look({ yaw: -3.3 + (frame % 4) * 0.4 });
      await new Promise(requestAnimationFrame);
    }
  });
  await hold(page, 400);
  expect(await page.evaluate(() => clicks)).toEqual(["go"]);
  await revisit({});
  await expectOnPage(page, () => clicks).toEqual(["go", "go"]);
  await revisit({ dwell: false });
  await hold(page, 500);
  expect(await page.evaluate(() => clicks)).toEqual(["go", "go"]);
});

test("what lies in the middle is not clicked just because VR came on", async () => {
  const { page } = await rig.start(
    `<button id=go ${at(0, 0, "width: 100%; height: 100%")}></button>${LOG_CLICKS}`,
    DWELL,
  );
  await hold(page, 500);
  expect(await page.evaluate(() => clicks)).toEqual([]);
});

test("what the page puts under a resting gaze is not clicked until the head turns", async () => {
  const { page } = await rig.start(LOG_CLICKS, DWELL);
  await page.evaluate(() => CSSVR.look({ yaw: 5 }));
  await nextFrames(page, 4);
  await page.evaluate(() =>
    document.body.insertAdjacentHTML("beforeend", '<button id=banner style="position: fixed; inset: 0; width: 100%">'),
  );
  await hold(page, 900);
  expect(await page.evaluate(() => clicks)).toEqual([]);
  await page.evaluate(() => CSSVR.look({ yaw: 0 }));
  await expectOnPage(page, () => clicks).toEqual(["banner"]);
});

test("Enter and a gamepad's left trigger drag while held, X right-clicks, and leaving VR cancels a drag", async () => {
  const { page } = await rig.start(`<p id=from ${at(300, 100)}>From</p><p id=to ${at(400, 100)}>To</p><script>log = [];
    for (const type of ["pointerdown", "pointerup", "pointercancel", "contextmenu"])
      addEventListener(type, ({ target }) => log.push(type + " " + target.id));
    pad = { axes: [], buttons: [] }; reads = 0; navigator.getGamepads = () => ++reads && [pad]</script>`);
  const setButton = (index, pressed) => page.evaluate(`pad.buttons[${index}] = { pressed: ${pressed} }`);
  const expectLog = async (...lines) => {
    await expectOnPage(page, () => log).toEqual(lines);
    await page.evaluate(() => log.splice(0));
  };
  await expectOnPage(page, () => reads > 1).toBe(true);
  const holds = [(isDown) => page.keyboard[isDown ? "down" : "up"]("Enter"), (isDown) => setButton(6, isDown)];
  for (const setHeld of holds) {
    await lookAt(page, "from");
    await setHeld(true);
    await expectLog("pointerdown from");
    await lookAt(page, "to");
    await setHeld(false);
    await expectLog("pointerup to");
  }
  await setButton(2, true);
  await expectLog("pointerdown to", "contextmenu to", "pointerup to");
  await setButton(6, true);
  await expectLog("pointerdown to");
  await page.evaluate(() => CSSVR.stop());
  await expectLog("pointercancel to");
});

test("a tap, Enter and a mouse click each click at once; a drag does not", async () => {
  const { page } = await rig.start(`<button id=go ${at(400, 100)}>Go</button>${LOG_CLICKS}`);
  await lookAt(page, "go");
  const touch = await page.context().newCDPSession(page);
  await touch.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x: 700, y: 30 }] });
  await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await expectOnPage(page, () => clicks.length).toBe(1);
  await page.keyboard.press("Enter");
  await page.mouse.click(50, 300);
  await (await beginDrag(page, 50, 300, { x: 64, y: 300 })).end();
  expect(await page.evaluate(() => clicks)).toEqual(["go", "go", "go"]);
});

test("the wheel and keys scroll the innermost box that has room", async () => {
  const { page, eyes } = await rig.start(
    `<div id=box ${at(300, 100, "width: 300px; height: 200px; overflow: auto")}><p style="height: 400px; margin: 0"></div><p style="height: 3000px">`,
  );
  const offsets = () => [box.scrollTop, scrollY];
  await lookAt(page, "box");
  await nextFrames(page);
  await page.mouse.wheel(0, 120);
  await expectInEyes(eyes, offsets, [120, 0]);
  await page.keyboard.press("ArrowDown");
  await expectInEyes(eyes, offsets, [168, 0]);
  await page.keyboard.press("End");
  await page.keyboard.press("ArrowDown");
  await expectInEyes(eyes, offsets, [200, 48]);
});

test("the cursor lies on its target in both eyes, near or far", async () => {
  const thing = (id, x, z) =>
    `<div id=${id} ${at(-15, -15, `width: 30px; height: 30px; transform: translate3d(${x}px, 0, ${z}px)`)}></div>`;
  const { page, eyes } = await rig.start(`${thing("near", -40, -80)}${thing("far", 200, -900)}`, { layout: "scene" });
  const disparities = [];
  for (const id of ["near", "far"]) {
    await lookAt(page, id);
    await expectInEyes(eyes, (name) => document.getElementById(name).className, "vr__selected", id);
    await nextFrames(page);
    const cursors = await Promise.all(eyes.map(cursorPointOf));
    for (const [index, eye] of eyes.entries()) {
      // A tilted box's bounds are a little off its middle.
      expect(Math.abs((await screenPointOf(eye, `#${id}`)).x - cursors[index].x)).toBeLessThan(id === "near" ? 6 : 1);
    }
    expect(cursors[0].y).toBe(cursors[1].y);
    disparities.push(cursors[0].x - (cursors[1].x - 915 / 2));
  }
  const focalLength = 915 / 4 / Math.tan((35 * Math.PI) / 180);
  expect(disparities[0]).toBeCloseTo((6.4 * focalLength) / Math.hypot(40, 80), 0);
  expect(disparities[1]).toBeCloseTo((6.4 * focalLength) / Math.hypot(200, 900), 0);
});

test("a small link attracts a cursor that just misses it; a large button and a far link do not", async () => {
  const { page, eyes } = await rig.start(
    `<a id=tiny href="#x" ${at(400, 200, "width: 10px; height: 10px")}></a><button id=big ${at(550, 150, "width: 100px; height: 100px")}></button>${LOG_CLICKS}`,
  );
  const user = userOf(page);
  await user.face("#tiny", [0, 15]);
  await expectInEyes(eyes, () => tiny.className, "vr__selected");
  const [cursor, link] = await Promise.all([cursorPointOf(eyes[1]), screenPointOf(eyes[1], "#tiny")]);
  expect(Math.abs(cursor.y - link.y)).toBeLessThan(2.5);
  await user.tap();
  await user.click("#tiny", [0, 40]);
  await user.click("#big", [0, 56]);
  await page.evaluate(() => CSSVR.configure({ attract: false }));
  await user.click("#tiny", [0, 15]);
  expect(await page.evaluate(() => clicks)).toEqual(["tiny", "", "", ""]);
});

test("a gamepad clicks once a press, and scrolls", async () => {
  const { page } = await rig.start(`<button id=go ${at(400, 100)}>Go</button><p style="height: 3000px">${LOG_CLICKS}`);
  await lookAt(page, "go");
  await page.evaluate(() => {
    window.pad = { mapping: "standard", axes: [0.1, 0.1, 0, 0], buttons: [{ pressed: true }] };
    window.reads = 0;
    navigator.getGamepads = () => ++reads && [null, pad];
  });
  await expectOnPage(page, () => reads > 3).toBe(true);
  for (const pressed of [false, true]) {
    await page.evaluate((value) => (pad.buttons[0].pressed = value), pressed);
    await nextFrames(page, 4);
  }
  expect(await page.evaluate(() => [clicks, scrollY])).toEqual([["go"], 0]);
  await page.evaluate(() => (pad.axes[3] = 1));
  await expectOnPage(page, () => scrollY).toBeGreaterThan(200);
});
