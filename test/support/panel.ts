import type { Frame, Page } from "playwright-core";
import { extensionWorker } from "../../cli/browser/launch.ts";

export const WIDE = { width: 1000, height: 460 };

export async function tabIdOf(page: Page): Promise<number> {
  await page.bringToFront();
  return (await extensionWorker(page.context())).evaluate(async () => {
    const [tab] = await chrome.tabs.query({ active: true, lastFocusedWindow: true });
    return tab.id;
  });
}

/** The built panel in a window of its own, joined to `page` through the real background script. */
export async function openPanel(page: Page, view = "Polygons") {
  const tabId = await tabIdOf(page);
  const context = page.context();
  const worker = await extensionWorker(context);
  const url = new URL(`/devtools/panel.html?tab=${tabId}`, worker.url()).href;
  const opened = context.waitForEvent("page");
  await worker.evaluate((address) => chrome.windows.create({ url: address, focused: false }), url);
  const panel = Object.assign(await opened, { errors: [] as string[] });
  panel.on("pageerror", (error) => panel.errors.push(error.message));
  await panel.setViewportSize(WIDE);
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
