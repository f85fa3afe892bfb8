import { Cleanup } from "../../engine/undo.ts";
import { builtPath } from "../package-path.ts";
import type { Target } from "../target.ts";
import { clickToolbar, launchSandboxed } from "./launch.ts";
import { addressOf, loadPage } from "./show-target.ts";

/** The window's own size and the user's own preferences, in place of Playwright's fixed ones. */
const NO_EMULATION = { viewport: null, colorScheme: null, contrast: null, forcedColors: null, reducedMotion: null };

/** Resolves when the user closes the browser. */
export async function openWithExtension(target: Target, flat: boolean): Promise<void> {
  const extension = builtPath("chromium");
  const context = await launchSandboxed({ extension, headless: false, ...NO_EMULATION });
  const cleanup = new Cleanup();
  try {
    const closed = new Promise((resolve) => context.on("close", resolve));
    // With no listener, Playwright would dismiss every alert before the user saw it.
    context.on("dialog", () => {});
    const page = context.pages()[0] ?? (await context.newPage());
    await loadPage(page, await addressOf(target, cleanup));
    if (!flat) await clickToolbar(page);
    console.log(`Opened ${page.url()}\nThe extension is loaded from ${extension}\nClose the browser to stop.`);
    await closed;
  } finally {
    cleanup.run();
    await context.close();
  }
}
