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

/** Bytes in script objects, arrays and strings: the heap less compiled code and the browser's own records. */
export async function objectBytes(page: Page) {
  const cdp = await page.context().newCDPSession(page);
  const chunks: string[] = [];
  cdp.on("HeapProfiler.addHeapSnapshotChunk", ({ chunk }) => chunks.push(chunk));
  await cdp.send("HeapProfiler.takeHeapSnapshot");
  await cdp.detach();
  const { snapshot, nodes } = JSON.parse(chunks.join(""));
  const { node_fields: fields, node_types: types } = snapshot.meta;
  const [type, size] = [fields.indexOf("type"), fields.indexOf("self_size")];
  let bytes = 0;
  for (let at = 0; at < nodes.length; at += fields.length)
    if (!["code", "native"].includes(types[type][nodes[at + type]])) bytes += nodes[at + size];
  return bytes;
}
