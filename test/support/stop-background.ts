import type { Page } from "playwright-core";
import { expect } from "vitest";

/** Ends the background script, as the browser does when it is idle. */
export async function stopBackground(page: Page) {
  const session = await page.context().newCDPSession(page);
  const statuses = [];
  session.on("ServiceWorker.workerVersionUpdated", ({ versions }) =>
    statuses.push(...versions.map((version) => version.runningStatus)),
  );
  await session.send("ServiceWorker.enable");
  await session.send("ServiceWorker.stopAllWorkers");
  await expect.poll(() => statuses).toContain("stopped");
}
