// The same seeded clicks by a real mouse without VR and by gaze in the built extension must raise the same events.
import { expect, test } from "vitest";
import { EXTENSION } from "../../support/browser.ts";
import { handOn, type Means } from "../../support/hands.ts";
import { nextFrames, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ extension: EXTENSION });
const SEED = Number(process.env.CSSVR_SEED ?? 1);
const TYPES = `pointerover pointerenter pointerout pointerleave mouseover mouseenter mouseout mouseleave pointerdown
  mousedown pointerup mouseup click dblclick auxclick contextmenu gotpointercapture lostpointercapture focus focusin
  blur focusout input change beforetoggle`.split(/\s+/);

/** Listens as early as a page can: on the window, capturing, from before VR. */
function record(types) {
  window.log = [];
  const nameOf = (node) => node?.id || node?.nodeName || "";
  const note = (event) => {
    const { type, target, relatedTarget, button, buttons, detail, bubbles, cancelable } = event;
    log.push([type, nameOf(target), nameOf(relatedTarget), button, buttons, detail, bubbles, cancelable].join(" "));
  };
  for (const type of types) addEventListener(type, note, true);
  // Chromium sends the enter and leave events only to elements that listen for them.
  for (const element of document.querySelectorAll("*"))
    for (const type of types) element.addEventListener(type, () => {});
  window.targets = [...document.querySelectorAll("body [id]")]
    .filter((one) => one.checkVisibility())
    .map(({ id }) => `#${id}`);
}

/** A Lehmer generator. */
function seededPicks(targets: string[], seed: number) {
  let state = seed * 7919;
  const keyed = targets.map((target) => [(state = (state * 48271) % 2147483647), target] as const);
  return keyed.sort(([a], [b]) => a - b).map(([, target]) => target);
}

async function eventsOf(path: string, means: Means) {
  const page = await rig.open(path);
  await page.evaluate(record, TYPES);
  const targets = seededPicks(await page.evaluate(() => targets), SEED);
  const hand = await handOn(page, means);
  await hand.pointAt(targets.at(-1));
  const events = [];
  for (const [index, target] of targets.entries()) {
    await nextFrames(page, 1);
    await page.evaluate(() => log.splice(0));
    await (index % 7 === 3 ? hand.doubleClick(target) : hand.click(target));
    await nextFrames(page, 1);
    events.push(`== ${target}`, ...(await page.evaluate(() => log)));
  }
  return events;
}

test.each([
  "controls",
  "slider-with-pointer-capture",
  "outside-click-listener-hears-the-tap",
  "popover-not-dismissed-by-dwell",
])("gaze clicks on %s.html raise a real mouse's events, in its order", async (name) => {
  const path = `/fixtures/faults/${name}.html`;
  const real = await eventsOf(path, "no VR");
  expect(real.filter((line) => line.startsWith("pointerup")).length).toBeGreaterThan(0);
  expect(await eventsOf(path, "mouse")).toEqual(real);
});
