import { type PageReport, REPORT_PATH } from "./protocol.ts";

/** Prints a line in the terminal. With the server stopped, the page carries on. */
export async function report(body: PageReport): Promise<void> {
  const request = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
  await fetch(location.origin + REPORT_PATH, request).catch(() => {});
}
