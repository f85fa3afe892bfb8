import { expect, test } from "vitest";
import { heldAfterCollection } from "../../support/memory.ts";
import { installMutator } from "../../support/mutations.ts";
import { expectInEyes, LIBRARY_TAG, nextFrames, useBrowser } from "../../support/vr.ts";

const rig = useBrowser({ viewport: { width: 400, height: 200 } });
const HEAP_SLACK_BYTES = 1_000_000;

const PAGE = `<style>a:hover { top: 0 }</style><input><canvas></canvas><iframe srcdoc=a></iframe>${"<p>Text <a href=#>link</a>".repeat(50)}`;
const SCENE = `<meta name=cssvr content="layout=scene"><x-model src=/fixtures/models/rocket.obj style="translate: 0 0 -500px"></x-model>`;

test.each([
  ["a page", PAGE],
  ["a scene with a model", SCENE],
])("start and stop cycles on %s leave no nodes, documents, listeners or heap behind", async (_, body) => {
  const page = await rig.open(`<!doctype html>${LIBRARY_TAG}${body}`);
  const cycle = (count) =>
    page.evaluate(async (times) => {
      for (let done = 0; done < times; done++) {
        await CSSVR.start({ projection: "stereo" });
        if (document.querySelector("x-model")) await (await CSSVR.models()).settled();
        await new Promise(requestAnimationFrame);
        await CSSVR.stop();
      }
    }, count);
  await cycle(5);
  const before = await heldAfterCollection(page);
  await cycle(25);
  await expect.poll(async () => ({ ...(await heldAfterCollection(page)), heap: 0 })).toEqual({ ...before, heap: 0 });
  expect((await heldAfterCollection(page)).heap - before.heap).toBeLessThan(HEAP_SLACK_BYTES);
});

test("what a mutating page drops, the mirror drops", async () => {
  const { page } = await rig.start("<div id=arena></div>");
  const churn = async (rounds) => {
    for (let round = 0; round < rounds; round++) {
      await page.evaluate(installMutator, round);
      await page.evaluate(async () => {
        await mutate(150);
        arena.insertAdjacentHTML(
          "beforeend",
          "<input><canvas></canvas><video></video><iframe></iframe><style>a { top: 0 }</style>",
        );
        await new Promise(requestAnimationFrame);
        await new Promise(requestAnimationFrame);
        arena.replaceChildren();
        window.mutate = null;
      });
    }
    await page.evaluate(() => CSSVR.look({ pitch: 80 }));
    await nextFrames(page, 40);
  };
  await churn(2);
  const before = await heldAfterCollection(page);
  await churn(20);
  // The script engine may keep one round's closure for a while. Another round displaces that, but would add to a leak.
  const nodesAfterAnotherRound = async () => {
    await churn(1);
    await nextFrames(page, 60);
    return (await heldAfterCollection(page)).nodes;
  };
  await expect.poll(nodesAfterAnotherRound, { timeout: 60_000 }).toBeLessThanOrEqual(before.nodes);
  const after = await heldAfterCollection(page);
  expect([after.documents, after.listeners]).toEqual([before.documents, before.listeners]);
  expect(after.heap - before.heap).toBeLessThan(HEAP_SLACK_BYTES);
});

test("changes made while no frames are drawn are not hoarded", async () => {
  const { page, eyes } = await rig.start("<div id=arena></div>");
  await eyes[0].evaluate(() => void (parent.copyOfArena = () => document.querySelector("#arena")));
  await page.evaluate(async () => {
    // Microtasks, so that no frame comes between them, as in a hidden tab.
    for (let count = 0; count <= 30_000; count++) {
      arena.textContent = count;
      await null;
    }
    window.shownBeforeAnyFrame = Number(copyOfArena().textContent);
  });
  expect(await page.evaluate(() => shownBeforeAnyFrame)).toBeGreaterThan(0);
  await expectInEyes(eyes, () => document.body.textContent, "30000");
});

test("nesting 2,000 deep is mirrored", async () => {
  const { page, eyes } = await rig.start("<p>Shallow");
  await page.evaluate(() => {
    let parent = document.body;
    for (let depth = 0; depth < 2000; depth++) parent = parent.appendChild(document.createElement("span"));
    parent.id = "deepest";
    parent.append("Deep");
  });
  await expectInEyes(eyes, () => document.querySelector("#deepest")?.textContent, "Deep");
  expect(await page.evaluate(() => CSSVR.problems())).toEqual([]);
});

test("a page over the element limit is refused with the cause", async () => {
  const page = await rig.open(`<!doctype html>${LIBRARY_TAG}<div hidden></div>`);
  await page.evaluate(() => (document.querySelector("div").innerHTML = "<br>".repeat(300_001)).length);
  await expect(page.evaluate(() => CSSVR.start())).rejects.toThrow(/300,0\d\d elements; the limit is 300,000/);
  expect(await page.evaluate(() => document.querySelector("cssvr-overlay"))).toBeNull();
});

test("a hundred models are all drawn in both eyes", async () => {
  const model = '<x-model src="/fixtures/models/rocket.obj" width=36 height=18 polygon-budget=40></x-model>';
  const { page, eyes } = await rig.start(`<body style="margin: 0; line-height: 0">${model.repeat(100)}`);
  await page.evaluate(async () => (await CSSVR.models()).settled());
  await expectInEyes(eyes, () => document.querySelectorAll("x-model:has([data-vr-leaf])").length, 100);
  expect(await page.evaluate(() => CSSVR.problems())).toEqual([]);
});
