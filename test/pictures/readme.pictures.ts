import { writeFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { viewOf } from "../support/hud.ts";
import { settled } from "../support/models.ts";
import { picturePath } from "../support/pictures.ts";
import { nextFrames, useBrowser } from "../support/vr.ts";
import { type AnimationFrame, animatedWebp } from "./animated-webp.ts";
import { openFixture, SCENE_ARGS } from "./stage.ts";

const SIZE = { width: 880, height: 380 };
const STEP_MS = 60;
/** A frame that stays is read, and one that passes is only glimpsed. */
const QUALITY = { held: 85, passing: 35 };
const MAX_BYTES = 800_000;

const rig = useBrowser({ viewport: SIZE, args: SCENE_ARGS });
const frames: AnimationFrame[] = [];

async function film(page: Page, ms = STEP_MS) {
  await nextFrames(page, ms > STEP_MS ? 20 : 3);
  const session = await rig.context.newCDPSession(page);
  const quality = ms > STEP_MS ? QUALITY.held : QUALITY.passing;
  const { data } = await session.send("Page.captureScreenshot", { format: "webp", quality });
  await session.detach();
  frames.push({ webp: Buffer.from(data, "base64"), ms });
}

/** Turns the head to an element or to angles, easing in and out. */
async function turn(page: Page, goal: string | { yaw: number; pitch: number }, steps: number) {
  const from = await viewOf(page);
  await page.evaluate(
    (to) => (typeof to === "string" ? CSSVR.lookAt(document.querySelector(to)) : CSSVR.look(to)),
    goal,
  );
  const to = await viewOf(page);
  for (let step = 1; step <= steps; step++) {
    const share = (1 - Math.cos((Math.PI * step) / steps)) / 2;
    const [yaw, pitch] = ["yaw", "pitch"].map((name) => from[name] + (to[name] - from[name]) * share);
    await page.evaluate((angles) => CSSVR.look(angles), { yaw, pitch });
    if (step < steps) await film(page);
  }
}

test("the README's animation", async () => {
  const { page, enter } = await openFixture(rig, "tutorial/index.html");
  await page.evaluate(async () => {
    const model =
      '<x-model src="../models/lighthouse.glb" width="280" height="280" style="transform: rotateX(-10deg) rotateY(-25deg)">';
    document.querySelector("header").insertAdjacentHTML("beforeend", model);
    document.querySelector(".newsletter").remove();
    await CSSVR.defineElements();
  });
  await settled(page);
  await film(page, 1300);
  await enter();
  await film(page, 1300);
  await turn(page, ".card", 6);
  await film(page, 600);
  await turn(page, ".card:last-child", 9);
  await film(page, 900);

  const room = await openFixture(rig, "gallery/models.html");
  await room.page.addStyleTag({ content: "x-model { animation: none !important; pointer-events: none }" });
  await room.enter();
  await room.page.evaluate(() => CSSVR.look({ yaw: -14, pitch: 3 }));
  await settled(room.page);
  await film(room.page, 700);
  await turn(room.page, { yaw: 20, pitch: 3 }, 18);
  await film(room.page, 1400);

  const file = animatedWebp(frames, SIZE);
  expect(file.length).toBeLessThan(MAX_BYTES);
  writeFileSync(picturePath("tour.webp"), file);
});
