import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { BrowserContext, Frame, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { clickToolbar, extensionWorker, type LaunchOptions } from "../../cli/browser/launch.ts";
import { EXTENSION, launch, shrinkWindow } from "./browser.ts";
import { treeDifferences } from "./compare.ts";
import { startServer, type TestServer } from "./server.ts";

export const LIBRARY_TAG = '<script src="/dist/lib/cssvr.js"></script>';

/** The built extension as it is once the user has granted the optional host access, whose prompt no test can answer. */
export function copyWithHostAccess(built = EXTENSION) {
  const folder = mkdtempSync(join(tmpdir(), "cssvr-extension-"));
  cpSync(built, folder, { recursive: true });
  const { optional_host_permissions, ...manifest } = JSON.parse(readFileSync(join(folder, "manifest.json"), "utf8"));
  writeFileSync(
    join(folder, "manifest.json"),
    JSON.stringify({ ...manifest, host_permissions: optional_host_permissions }),
  );
  return folder;
}

/** One browser and server for a test file. Pages opened in a test are closed after it. */
export function useBrowser({ hostAccess = false, ...options }: LaunchOptions & { hostAccess?: boolean } = {}) {
  let granted: string | undefined;
  const rig = {
    context: null as BrowserContext,
    server: null as TestServer,
    /** Opens a path on the server, a URL, or markup. `page.errors` collects uncaught errors. */
    async open(target: string, headers?: Record<string, string>) {
      const page = Object.assign(await rig.context.newPage(), { errors: [] as string[] });
      page.on("pageerror", (error) => page.errors.push(error.message));
      await shrinkWindow(page);
      const isMarkup = target.trimStart().startsWith("<");
      await page.goto(isMarkup ? rig.server.page(target, headers) : new URL(target, rig.server.origin).href);
      return page;
    },
    /** Opens a standards-mode page of `body` with the library, and starts VR in stereo without dwell or hint. */
    async start(body: string, config: object = {}, headers?: Record<string, string>) {
      const page = await rig.open(`<!doctype html><meta charset=utf-8>${LIBRARY_TAG}${body}`, headers);
      await page.evaluate(
        (given) => CSSVR.start({ projection: "stereo", dwell: false, hint: false, ...given }),
        config,
      );
      return { page, eyes: await eyesOf(page) };
    },
  };
  beforeAll(async () => {
    granted = hostAccess ? copyWithHostAccess() : undefined;
    [rig.server, rig.context] = await Promise.all([
      startServer(),
      launch({ ...options, extension: granted ?? options.extension }),
    ]);
  });
  afterEach(() =>
    Promise.all(
      rig.context
        .pages()
        .slice(1)
        .map((page) => page.close()),
    ),
  );
  afterAll(async () => {
    await Promise.all([rig.context?.close(), rig.server?.close()]);
    if (granted) rmSync(granted, { recursive: true });
  });
  return rig;
}

/** With these, an eye is pixel for pixel the page. */
export const AS_THE_PAGE = { panelShape: "viewport", depth: 0 };

/** Replaces the extension's stored settings. */
export async function storeSettings(context: BrowserContext, values: object) {
  await (await extensionWorker(context)).evaluate((settings) => chrome.storage.local.set({ settings }), {
    version: 1,
    values,
  });
}

/** The eyes' frames as they are now, left first. */
export async function currentEyes(page: Page): Promise<Frame[]> {
  const frames = page.mainFrame().childFrames();
  const sides = await Promise.all(
    frames.map((frame) =>
      frame.evaluate(() => document.documentElement?.getAttribute("data-vr-eye")).catch(() => null),
    ),
  );
  return ["left", "right"].flatMap((side) => frames[sides.indexOf(side)] ?? []);
}

/** Waits for the eyes. */
export async function eyesOf(page: Page, count = 2): Promise<Frame[]> {
  let eyes: Frame[] = [];
  await expect.poll(async () => (eyes = await currentEyes(page)).length).toBe(count);
  return eyes;
}

/** The overlay's closed shadow root, reached from inside. */
export function overlayOf(eye: Frame) {
  return eye.evaluateHandle(() => frameElement.getRootNode() as ShadowRoot);
}

/** Waits until `read` gives `expected` in every eye. */
export async function expectInEyes(eyes: Frame[], read, expected, argument?) {
  await expect
    .poll(() => Promise.all(eyes.map((eye) => eye.evaluate(read, argument).catch((error) => error.message))))
    .toEqual(eyes.map(() => expected));
}

export async function expectEqualTrees(eyes: Frame[]) {
  for (const eye of eyes) await expect.poll(() => treeDifferences(eye)).toEqual([]);
}

export function nextFrames(page: Page, count = 2) {
  return page.evaluate(async (frames) => {
    for (let left = frames; left > 0; left--) await new Promise(requestAnimationFrame);
  }, count);
}

export async function actionOf(page: Page) {
  await page.bringToFront();
  return (await extensionWorker(page.context())).evaluate(async () => {
    const [tab] = await chrome.tabs.query({ active: true, lastFocusedWindow: true });
    const details = { tabId: tab.id };
    return { badge: await chrome.action.getBadgeText(details), title: await chrome.action.getTitle(details) };
  });
}

export async function badgeOf(page: Page) {
  return (await actionOf(page)).badge;
}

export async function enterByToolbar(page: Page, count = 2) {
  await clickToolbar(page);
  // A refusal shows in the title, with its reason.
  await expect.poll(() => actionOf(page)).toEqual({ badge: "ON", title: "Leave VR" });
  return eyesOf(page, count);
}

export async function leaveByToolbar(page: Page) {
  await clickToolbar(page);
  await expect.poll(() => badgeOf(page)).toBe("");
  await eyesOf(page, 0);
}

/** Where the middle of an element is drawn on the screen, in one eye of either layout. */
export function screenPointOf(eye: Frame, selector: string) {
  return eye.evaluate((query) => {
    const box = document.querySelector(query).getClientRects()[0];
    const frame = frameElement as HTMLElement;
    const probe = frame.ownerDocument.createElement("div");
    probe.style.cssText = `position: absolute; top: 0; left: 0; transform-origin: 0 0;
      transform: ${frame.style.transform} translate(${box.left + box.width / 2}px, ${box.top + box.height / 2}px)`;
    frame.after(probe);
    const { x, y } = probe.getBoundingClientRect();
    probe.remove();
    return { x, y };
  }, selector);
}

export function cursorPointOf(eye: Frame) {
  return eye.evaluate(() => {
    const box = frameElement.closest(".vr__eye").querySelector(".vr__cursor").getBoundingClientRect();
    return { x: box.left + box.width / 2, y: box.top + box.height / 2 };
  });
}

/** Presses and moves at once. Playwright's mouse takes several round trips in between, which can make it a hold. */
export async function beginDrag(page: Page, fromX: number, fromY: number, to: { x: number; y: number }) {
  const session = await page.context().newCDPSession(page);
  let at = to;
  const send = (type, x: number, y: number) =>
    session.send("Input.dispatchMouseEvent", { type, ...(at = { x, y }), button: "left", clickCount: 1 });
  await page.mouse.move(fromX, fromY);
  await Promise.all([send("mousePressed", fromX, fromY), send("mouseMoved", to.x, to.y)]);
  return {
    moveTo: (x: number, y: number) => send("mouseMoved", x, y),
    end: () => send("mouseReleased", at.x, at.y),
  };
}

/** Drags the view with a real mouse until the cursor is on an element, as a user of the extension would. */
export async function dragGazeTo(page: Page, selector: string) {
  const [left] = await currentEyes(page);
  const { width, height } = page.viewportSize();
  const mouse = { x: width / 2, y: height / 2 };
  const drag = await beginDrag(page, mouse.x, mouse.y - 12, mouse);
  for (let attempt = 0; ; attempt++) {
    await nextFrames(page);
    const [target, cursor] = await Promise.all([screenPointOf(left, selector), cursorPointOf(left)]);
    const [x, y] = [cursor.x - target.x, cursor.y - target.y];
    if (Math.hypot(x, y) < 1.2) break;
    if (attempt === 20) throw new Error(`The gaze stayed ${x}, ${y} px from ${selector}.`);
    const damped = (distance) => Math.max(-120, Math.min(120, distance * 0.85));
    await drag.moveTo((mouse.x += damped(x)), (mouse.y += damped(y)));
  }
  await drag.end();
}
