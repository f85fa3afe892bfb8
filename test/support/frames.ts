import type { Frame, Page } from "playwright-core";
import { expect } from "vitest";
import { hold, userOf, viewOf } from "./hud.ts";
import { sensorOf } from "./phone.ts";
import type { TestServer } from "./server.ts";
import { currentEyes, nextFrames } from "./vr.ts";

/** Longer than a frame must have been still before it takes a press. */
export const SETTLE_MS = 650;

/** The headers of a page that takes only frames that consent to it, and consents itself. */
export const EMBEDDER = {
  "cross-origin-embedder-policy": "require-corp",
  "cross-origin-resource-policy": "cross-origin",
};

/** Serves markup on a second site, and gives its URL. */
export function farPage(server: TestServer, html: string, headers?: Record<string, string>) {
  return server.page(`<!doctype html><meta charset=utf-8>${html}`, headers).replace("127.0.0.1", "localhost");
}

export function frameTag(url: string, attributes = "") {
  return `<iframe id=frame src="${url}" width=400 height=240 style="border: 0" ${attributes}></iframe>`;
}

export async function liveFrame(page: Page, url: string): Promise<Frame> {
  const find = () => page.frames().find((frame) => frame.url() === url);
  await expect.poll(find).toBeDefined();
  return find();
}

/** Waits until the stand-in has given way to a copy, in both eyes. */
export async function expectMirrored(page: Page, selector = "#frame") {
  const read = (query) => document.querySelector(query)?.contentDocument.querySelector("iframe")?.style.visibility;
  const inEyes = async () => Promise.all((await currentEyes(page)).map((eye) => eye.evaluate(read, selector)));
  await expect.poll(inEyes).toEqual(["visible", "visible"]);
}

/** What `read` gives for the document of each copy of an outermost frame. Only Chromium lets a test in there. */
export function expectInCopies(page: Page, read) {
  const inCopies = () =>
    Promise.all(
      page
        .frames()
        .filter((frame) => frame.url().includes("frame-copy.html"))
        .map((frame) => frame.evaluate(`(${read})(document.querySelector("iframe").contentDocument)`).catch(String)),
    );
  return expect.poll(inCopies);
}

/** Turns the head by the browser's own orientation events, as an upright phone would. */
export async function turnByRealSensor(page: Page) {
  const sense = await sensorOf(page);
  let jitter = 0;
  const turn = async ({ yaw, pitch }) => {
    const error = async () => {
      // The browser reports a reading only when it has changed.
      jitter = 0.11 - jitter;
      await sense((720 - yaw) % 360, 90 + pitch + jitter, 0);
      await nextFrames(page);
      const view = await viewOf(page);
      return Math.hypot(view.yaw - yaw, view.pitch - pitch);
    };
    await expect.poll(error, { interval: 20 }).toBeLessThan(0.3);
  };
  // The first reading is taken to be the way that the view already faces.
  await turn({ yaw: 0, pitch: 2 });
  return turn;
}

/** A user who also looks at, and presses, things in `#frame`, whose copy must have the live frame's size. */
export function frameUserOf(page: Page, turn: Parameters<typeof userOf>[1]) {
  const user = userOf(page, turn);
  const faceIn = async (live: Frame, selector: string, frame = "#frame") => {
    const fromMiddle = (query) => {
      const { x, y, width, height } = document.querySelector(query).getBoundingClientRect();
      return [x + width / 2 - innerWidth / 2, y + height / 2 - innerHeight / 2];
    };
    await user.face(frame, await live.evaluate(fromMiddle, selector));
  };
  const tapSteadily = async () => {
    await hold(page, SETTLE_MS);
    await user.tap();
  };
  return {
    ...user,
    faceIn,
    tapSteadily,
    async clickIn(live: Frame, selector: string, frame?: string) {
      await faceIn(live, selector, frame);
      await tapSteadily();
    },
  };
}
