import type { Page } from "playwright-core";

/** What a page holds once garbage collection has run. DOM wrappers take more than one pass to go. */
export async function heldAfterCollection(page: Page) {
  const cdp = await page.context().newCDPSession(page);
  for (let pass = 0; pass < 3; pass++) await cdp.send("HeapProfiler.collectGarbage");
  const { documents, nodes, jsEventListeners: listeners } = await cdp.send("Memory.getDOMCounters");
  const { usedSize: heap } = await cdp.send("Runtime.getHeapUsage");
  await cdp.detach();
  return { documents, nodes, listeners, heap };
}
