import { build } from "vite";

export async function buildExtension(browser: "chromium" | "firefox"): Promise<void> {
  await build({ mode: browser });
}
