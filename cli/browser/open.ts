import type { BrowserContext } from "playwright-core";
import { Cleanup } from "../../engine/core/index.ts";
import { builtPath } from "../package-path.ts";
import type { Target } from "../target.ts";
import { clickToolbar, extensionId, launchSandboxed } from "./launch.ts";
import { addressOf, loadPage } from "./show-target.ts";

/** The window's own size and the user's own preferences, in place of Playwright's fixed ones. */
const NO_EMULATION = { viewport: null, colorScheme: null, contrast: null, forcedColors: null, reducedMotion: null };

/** Read inside the browser's extensions page. */
declare const chrome: {
  developerPrivate: {
    updateExtensionConfiguration(update: { extensionId: string; pinnedToToolbar: boolean }): Promise<void>;
  };
};

/** A new profile keeps the button in the extensions menu, where it stays if this private call ever goes. */
async function pinButton(context: BrowserContext): Promise<void> {
  const update = { extensionId: await extensionId(context), pinnedToToolbar: true };
  const page = await context.newPage();
  await page
    .goto("chrome://extensions")
    .then(() => page.evaluate((given) => chrome.developerPrivate.updateExtensionConfiguration(given), update))
    .catch(() => {});
  await page.close();
}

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
    await pinButton(context);
    await loadPage(page, await addressOf(target, cleanup));
    // This also moves the keyboard's focus from the address bar to the page.
    await page.bringToFront();
    if (!flat) await clickToolbar(page);
    console.log(`Opened ${page.url()}\nThe extension is loaded from ${extension}\nClose the browser to stop.`);
    await closed;
  } finally {
    cleanup.run();
    await context.close();
  }
}
