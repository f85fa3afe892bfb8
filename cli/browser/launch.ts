import { setTimeout as delay } from "node:timers/promises";
import { type BrowserContext, chromium, type Page, type Worker } from "playwright-core";
import { messageOf } from "../../engine/core/index.ts";
import { ensureChromium } from "./find-browser.ts";

type ContextOptions = NonNullable<Parameters<typeof chromium.launchPersistentContext>[1]>;

export interface LaunchOptions extends ContextOptions {
  /** Folder of an unpacked extension to load. */
  extension?: string;
}

/** Opens Chromium with a fresh profile, which is deleted when the context closes. */
export function launchChromium({ extension, args = [], ...options }: LaunchOptions = {}): Promise<BrowserContext> {
  const extensionArgs = extension ? [`--load-extension=${extension}`, "--enable-unsafe-extension-debugging"] : [];
  return chromium.launchPersistentContext("", {
    executablePath: ensureChromium(),
    ignoreDefaultArgs: ["--disable-extensions"],
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      ...extensionArgs,
      ...args,
    ],
    ...options,
  });
}

/**
 * For pages from anywhere. Playwright switches Chromium's sandbox off unless asked. Root cannot have it, and some
 * containers and Linux security profiles deny it.
 */
export async function launchSandboxed(options: LaunchOptions): Promise<BrowserContext> {
  try {
    return await launchChromium({ ...options, chromiumSandbox: process.getuid?.() !== 0 });
  } catch (error) {
    if (!/No usable sandbox|sandboxing failed|SUID sandbox/.test(messageOf(error))) throw error;
    console.error("cssvr: warning: this system denies Chromium its sandbox, so it runs without one.");
    return launchChromium(options);
  }
}

export async function extensionWorker(context: BrowserContext): Promise<Worker> {
  const isOurs = (worker: Worker): boolean => worker.url().startsWith("chrome-extension://");
  return context.serviceWorkers().find(isOurs) ?? context.waitForEvent("serviceworker", isOurs);
}

export async function extensionId(context: BrowserContext): Promise<string> {
  return new URL((await extensionWorker(context)).url()).host;
}

/** Read inside the extension's worker. */
declare const chrome: { action?: { onClicked: { hasListeners(): boolean } } };

const STARTUP_TIMEOUT_MS = 30_000;
/** Once the browser knows of the listener it wakes a stopped worker by itself, so one check is enough. */
const listening = new WeakSet<BrowserContext>();

/** A click that comes before the worker has added its listener is lost. */
export async function untilListening(worker: Worker): Promise<void> {
  const deadline = Date.now() + STARTUP_TIMEOUT_MS;
  while (!(await worker.evaluate(() => typeof chrome === "object" && chrome.action?.onClicked.hasListeners()))) {
    if (Date.now() > deadline) throw new Error("The extension did not start.");
    await delay(25);
  }
}

/** A real click on the extension's toolbar button, which also grants `activeTab`. */
export async function clickToolbar(page: Page): Promise<void> {
  const context = page.context();
  if (!listening.has(context)) await untilListening(await extensionWorker(context));
  listening.add(context);
  const session = await context.browser()?.newBrowserCDPSession();
  if (!session) throw new Error("The browser has closed.");
  try {
    await page.bringToFront();
    const { targetInfos } = await session.send("Target.getTargets", { filter: [{ type: "tab" }] });
    const tab = targetInfos.find((target) => target.url === page.url());
    if (!tab) throw new Error(`No tab shows ${page.url()}.`);
    await session.send("Extensions.triggerAction", { id: await extensionId(context), targetId: tab.targetId });
  } finally {
    await session.detach();
  }
}
