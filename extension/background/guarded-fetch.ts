import { addressSpaceOf, SPACES } from "./address-space.ts";

export const MAX_SHEET_BYTES = 8 * 1024 * 1024;
const TIMEOUT_MS = 8000;

export interface SheetRequest {
  pageUrl: string;
  sheetUrl: string;
  isLinked(url: string): Promise<boolean>;
  hasAccess(url: URL): Promise<boolean>;
  fetch: typeof fetch;
  timeoutMs?: number;
}

function checkAddress(page: URL, sheet: URL): void {
  if (!/^https?:$/.test(sheet.protocol) || sheet.username || sheet.password)
    throw new Error("Only plain web addresses are fetched.");
  const from = /^https?:$/.test(page.protocol) ? addressSpaceOf(page) : "public";
  const to = addressSpaceOf(sheet);
  if (to === "reserved" || SPACES.indexOf(to) < SPACES.indexOf(from)) {
    throw new Error("It is at an address more private than the page's.");
  }
  // A public name can resolve to a private address, unseen from here. A machine there has no certificate for it.
  if (to === "public" && sheet.protocol !== "https:") throw new Error("A public sheet is fetched over HTTPS only.");
}

async function readCapped(response: Response): Promise<string> {
  const charset = /charset="?([\w-]+)/i.exec(response.headers.get("content-type") ?? "")?.[1];
  const decoder = new TextDecoder(charset ?? "utf-8");
  const reader = response.body?.getReader();
  let text = "";
  let bytes = 0;
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    bytes += chunk.value.length;
    if (bytes > MAX_SHEET_BYTES) throw new Error(`It is larger than ${MAX_SHEET_BYTES / 2 ** 20} MiB.`);
    text += decoder.decode(chunk.value, { stream: true });
  }
  return text + decoder.decode();
}

/** Fetches a sheet with the extension's privileges, and refuses all that would make that an open proxy. */
export async function fetchSheetGuarded(request: SheetRequest): Promise<{ url: string; text: string }> {
  const sheet = new URL(request.sheetUrl);
  checkAddress(new URL(request.pageUrl), sheet);
  if (!(await request.hasAccess(sheet)))
    throw new Error(`It has no CORS header, and CSS VR has no access to ${sheet.host}.`);
  if (!(await request.isLinked(sheet.href))) throw new Error("The page does not link it.");

  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(new Error("It took too long to load.")), request.timeoutMs ?? TIMEOUT_MS);
  try {
    const { fetch } = request;
    // An extension is not shown where a redirect leads until it has been followed, so none is.
    const response = await fetch(sheet.href, {
      credentials: "omit",
      redirect: "manual",
      referrerPolicy: "no-referrer",
      signal: abort.signal,
    });
    if (response.type === "opaqueredirect" || (response.status >= 300 && response.status < 400)) {
      throw new Error("It redirects, and redirects are not followed.");
    }
    if (!response.ok) throw new Error(`The server answered ${response.status}.`);
    if (!/^text\/css\s*(;|$)/i.test(response.headers.get("content-type") ?? ""))
      throw new Error("It is not served as text/css.");
    return { url: sheet.href, text: await readCapped(response) };
  } finally {
    clearTimeout(timer);
    abort.abort();
  }
}
