import type { BrowserContext, Frame, Page } from "playwright-core";
import { extensionWorker } from "../../cli/browser/launch.ts";

export const WIDE = { width: 1000, height: 460 };

const origins = new WeakMap<BrowserContext, string>();

/** The background script may have gone to sleep, so only its address is used. */
async function openExtensionPage(context: BrowserContext, path: string) {
  if (!origins.has(context)) origins.set(context, (await extensionWorker(context)).url());
  const page = await context.newPage();
  await page.goto(new URL(path, origins.get(context)).href);
  return page;
}

/** The built panel in a window of its own, joined to `page` through the real background script. */
export async function openPanel(page: Page, view = "Polygons") {
  const blank = await openExtensionPage(page.context(), "/extension/notice/notice.html");
  await page.bringToFront();
  const tabId: number = await blank.evaluate(async () => {
    const [[inspected], own] = await Promise.all([
      chrome.tabs.query({ active: true, currentWindow: true }),
      chrome.tabs.getCurrent(),
    ]);
    await chrome.windows.create({ tabId: own.id, focused: false });
    return inspected.id;
  });
  const panel = Object.assign(blank, { tabId, errors: [] as string[] });
  panel.on("pageerror", (error) => panel.errors.push(error.message));
  await panel.setViewportSize(WIDE);
  await panel.goto(new URL(`/devtools/panel.html?tab=${tabId}`, panel.url()).href);
  await showView(panel, view);
  return panel;
}

export function showView(panel: Page, name: string) {
  return panel.getByRole("tab", { name }).click();
}

export function press(panel: Page, name: string | RegExp) {
  return panel.getByRole("button", { name }).click();
}

export async function enterFromPanel(panel: Page) {
  await press(panel, "Enter VR");
  await panel.getByRole("button", { name: "Leave VR" }).waitFor();
}

/** The text of the view that is open. */
export function viewText(panel: Page) {
  return panel.locator(".view:not([inert])").innerText();
}

/** The corners of the outline that the panel has drawn in a document, or `null`. */
export function outlineIn(frame: Frame | Page) {
  return frame.evaluate(() => {
    const path = document.querySelector("cssvr-outline")?.shadowRoot.querySelector("path").getAttribute("d");
    return path?.match(/[^\sMZ]+/g)?.map((corner) => corner.split(",").map(Number)) ?? null;
  });
}

/** Runs code in the extension's world of a page, as a content script would. */
export async function inContentWorld(page: Page, code: string) {
  const session = await page.context().newCDPSession(page);
  const worlds = [];
  session.on("Runtime.executionContextCreated", ({ context }) => worlds.push(context));
  await session.send("Runtime.enable");
  const { frameTree } = await session.send("Page.getFrameTree");
  const world = worlds.find(({ name, auxData }) => name === "CSS VR" && auxData.frameId === frameTree.frame.id);
  const options = { expression: code, contextId: world.id, awaitPromise: true, returnByValue: true };
  const { result, exceptionDetails } = await session.send("Runtime.evaluate", options);
  await session.detach();
  if (exceptionDetails) throw new Error(exceptionDetails.exception.description);
  return result.value;
}
