import type { Frame } from "playwright-core";
import { openPhone, PIXEL } from "./phone.ts";
import { eyesOf } from "./vr.ts";

/** A page of fixtures/reading/ in VR, on an emulated phone in a Cardboard 2015. Close the page when done. */
export async function readOnPhone({ context, server }, name: string, config = {}) {
  const page = await openPhone(context, { ...PIXEL, ratio: 1 });
  await page.goto(`${server.origin}/fixtures/reading/${name}.html`);
  await page.waitForFunction(() => window.ready);
  await page.addScriptTag({ url: "/dist/lib/cssvr.js" });
  const options = { projection: "stereo", viewer: "cardboard-2015", dwell: false, hint: false, ...config };
  await page.evaluate((given) => CSSVR.start(given), options);
  return { page, eyes: await eyesOf(page) };
}

/** An element's box in an eye or on the page; `null` if there is none. */
export function boxIn(frame: Pick<Frame, "evaluate">, selector: string) {
  return frame.evaluate((query) => document.querySelector(query)?.getBoundingClientRect().toJSON() ?? null, selector);
}
