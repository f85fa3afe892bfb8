import type { Page } from "playwright-core";
import { expect } from "vitest";
import { currentEyes, nextFrames } from "./vr.ts";

/** Runs `read` on the overlay's closed shadow root. */
export async function inOverlay(page: Page, read, argument?) {
  const [left] = await currentEyes(page);
  return left.evaluate(`(${read})(frameElement.getRootNode(), ${JSON.stringify(argument)})`);
}

/** The names of the open card's cells. */
export function cellsOf(page: Page) {
  return inOverlay(page, (overlay) =>
    [...overlay.querySelectorAll(".vr__eye--left .vr__cell")].map((cell) => cell.dataset.name),
  );
}

export function textIn(page: Page, selector: string) {
  return inOverlay(page, (overlay, query) => overlay.querySelector(query)?.textContent ?? null, selector);
}

/** Where the middle of something in the overlay is on the screen, from each eye's optical centre. */
export function placesOf(page: Page, selector: string) {
  const read = (overlay, query) =>
    [...overlay.querySelectorAll(".vr__eye")].map((eye) => {
      const box = eye.querySelector(query)?.getBoundingClientRect();
      const viewport = eye.querySelector(".vr__viewport");
      const origin = viewport.getBoundingClientRect();
      const [x, y] = viewport.style.perspectiveOrigin.split(" ").map(Number.parseFloat);
      const focal = Number.parseFloat(viewport.style.perspective);
      return box && { x: box.x + box.width / 2 - origin.x - x, y: box.y + box.height / 2 - origin.y - y, focal };
    });
  return inOverlay(page, read, selector);
}

/** The yaw and pitch of a point in the overlay's world, or on the panel, worked out from the transforms that draw it. */
function anglesTo(overlay, { cell, selector, shift = [0, 0] }) {
  const frame = overlay.querySelector(".vr__eye--left .vr__frame");
  const cells = [...overlay.querySelectorAll(".vr__eye--left .vr__cell")];
  const element = selector
    ? frame.contentDocument.querySelector(selector)
    : cells.find(({ dataset }) => dataset.name === cell);
  const plane = selector ? frame : element?.offsetParent;
  if (!element || !plane) return null;
  const { offsetLeft, offsetTop, offsetWidth: width, offsetHeight: height } = element;
  const box = selector
    ? element.getClientRects()[0]
    : { x: offsetLeft + plane.clientLeft, y: offsetTop + plane.clientTop, width, height };
  const point = { x: box.x + box.width / 2 + shift[0], y: box.y + box.height / 2 + shift[1] };
  const { x, y, z } = new DOMMatrix(getComputedStyle(plane).transform).transformPoint(point);
  return { yaw: (Math.atan2(x, -z) * 180) / Math.PI, pitch: (Math.atan2(-y, Math.hypot(x, z)) * 180) / Math.PI };
}

/** The panel's size in page px, the mm at 1 m that one of them takes up, and how far its edges are from ahead. */
export function panelOf(page: Page) {
  return inOverlay(page, (overlay) => {
    const { offsetWidth: width, offsetHeight: height, style } = overlay.querySelector(".vr__frame");
    const { x, y, z } = new DOMMatrix(style.transform).transformPoint({ x: width, y: height });
    const [halfWidthDegrees, halfHeightDegrees] = [x, y].map((px) => (Math.atan(px / -z) * 180) / Math.PI);
    return { width, height, dmmPerPx: (2000 * x) / -z / width, halfWidthDegrees, halfHeightDegrees };
  });
}

type Turn = (angles: { yaw: number; pitch: number }) => Promise<unknown>;

/** Someone with a head and one button. `turn` moves the head: by default through the library. */
export function userOf(page: Page, turn: Turn = (angles) => page.evaluate((to) => CSSVR.look(to), angles)) {
  const face = async (target) => {
    let angles = null;
    await expect
      .poll(async () => (angles = await inOverlay(page, anglesTo, target)), { message: JSON.stringify(target) })
      .not.toBeNull();
    await turn(angles);
  };
  const user = {
    turn,
    tap: () => page.mouse.click(200, 200),
    /** An element on the panel, or a point `shift` page px from its middle. */
    async face(selector: string, shift?: number[]) {
      // The last press may have moved it, and the eyes show that a frame later.
      await nextFrames(page);
      await face({ selector, shift });
    },
    faceCell: (cell: string) => face({ cell }),
    async click(selector: string, shift?: number[]) {
      await user.face(selector, shift);
      await user.tap();
    },
    /** Presses buttons of the open card, by name. */
    async press(...cells: string[]) {
      for (const cell of cells) {
        await user.faceCell(cell);
        await user.tap();
      }
    },
    /** Looks this many degrees below the panel's lower edge, or above it if negative. */
    async faceBelowPanel(degrees: number) {
      await turn({ yaw: 0, pitch: -(await panelOf(page)).halfHeightDegrees - degrees });
    },
    async openMenu(pitch?: number) {
      await turn({ yaw: 0, pitch: 0 });
      await nextFrames(page);
      await (pitch ? turn({ yaw: 0, pitch }) : user.faceBelowPanel(14));
      await expect.poll(() => cellsOf(page)).not.toEqual([]);
    },
  };
  return user;
}

/**
 * Turns the head by `deviceorientation` events alone, as an upright phone would, and waits for the view to settle.
 * A page takes its first reading to be the way the view already faces, so yaw is steered by what is seen.
 */
export function turnBySensor(page: Page): Turn {
  let alpha = 0;
  return async ({ yaw, pitch }) => {
    // Steering by a view that the filter is still moving would overshoot, so each reading is held until it rests.
    const settle = async () =>
      (await currentEyes(page))[0].evaluate(
        async (reading) => {
          const camera = (frameElement.getRootNode() as ShadowRoot).querySelector<HTMLElement>(".vr__camera");
          const view = parent as typeof window;
          view.dispatchEvent(new view.DeviceOrientationEvent("deviceorientation", reading));
          for (let stillFrames = 0; stillFrames < 3; ) {
            const before = camera.style.transform;
            await new Promise((resolve) => view.requestAnimationFrame(resolve));
            stillFrames = camera.style.transform === before ? stillFrames + 1 : 0;
          }
        },
        { alpha: (alpha + 360) % 360, beta: 90 + pitch, gamma: 0 },
      );
    const error = async () => {
      await settle();
      const view = await viewOf(page);
      alpha += view.yaw - yaw;
      return Math.hypot(view.yaw - yaw, view.pitch - pitch);
    };
    await expect.poll(error, { interval: 60 }).toBeLessThan(0.4);
  };
}

/** Which way the cameras face. */
export function viewOf(page: Page) {
  return inOverlay(page, (overlay) => {
    const view = new DOMMatrix(overlay.querySelector(".vr__camera").style.transform).inverse();
    const { x, y, z } = view.transformPoint({ x: 0, y: 0, z: -1, w: 0 });
    return { yaw: (Math.atan2(x, -z) * 180) / Math.PI, pitch: (Math.asin(-y) * 180) / Math.PI };
  });
}

/** Lets `ms` of drawn frames go by, to show that something does not happen. Stalls count no more than the engine lets them. */
export function hold(page: Page, ms: number) {
  return page.evaluate(async (left) => {
    for (let before = await new Promise<number>(requestAnimationFrame); left > 0; ) {
      const now = await new Promise<number>(requestAnimationFrame);
      left -= Math.min(now - before, 100);
      before = now;
    }
  }, ms);
}

export function expectOnPage(page: Page, read) {
  return expect.poll(() => page.evaluate(read).catch((error) => error.message));
}
