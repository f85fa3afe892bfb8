import type { CDPSession } from "playwright-core";

/** Chromium's trace events of these categories while `work` runs. */
export async function trace(session: CDPSession, categories: string, work: () => Promise<unknown>) {
  const events = [];
  const collect = ({ value }) => events.push(...value);
  session.on("Tracing.dataCollected", collect);
  await session.send("Tracing.start", { categories });
  await work();
  await Promise.all([
    new Promise((done) => session.once("Tracing.tracingComplete", done)),
    session.send("Tracing.end"),
  ]);
  session.off("Tracing.dataCollected", collect);
  return events;
}
