// What the panel of `cssvr serve` costs an emulated phone, by the method in open-panel.ts. The phone, the command and
// the panel share one machine here, so the frame time also holds what a desktop would pay.
import { join } from "node:path";
import { launch } from "../support/browser.ts";
import { commandRig } from "../support/command.ts";
import { enterFromPanel } from "../support/panel.ts";
import { openPhone, PIXEL } from "../support/phone.ts";
import { ROOT } from "../support/server.ts";
import type { Report } from "./harness.ts";
import { reportOpenPanel } from "./open-panel.ts";

export default async (report: Report) => {
  const [cssvr, context] = [commandRig(), await launch()];
  try {
    const served = await cssvr.serve(join(ROOT, "fixtures/panel/models.html"), "--root", join(ROOT, "fixtures"));
    const [phone, panel] = [await openPhone(context, { ...PIXEL, ratio: 1 }), await context.newPage()];
    await panel.setViewportSize({ width: 1000, height: 600 });
    await Promise.all([phone.goto(served.local), panel.goto(new URL("/__cssvr/panel", served.local).href)]);
    await enterFromPanel(panel);
    await reportOpenPanel(report, phone, panel, (code) => phone.evaluate(code), "CSSVR");
  } finally {
    await Promise.all([context.close(), cssvr.close()]);
  }
};
