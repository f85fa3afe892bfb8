import { createHtml } from "./nodes.ts";

const DOCTYPE = "<!doctype html>";
/** A second fence behind the copying rules. A sandbox would do the same, but it stops canvases from painting. */
const POLICY = "script-src 'none'; object-src 'none'; form-action 'none'; media-src 'none'";

interface TrustedTypes {
  createPolicy(name: string, rules: { createHTML(): string }): { createHTML(input: string): string };
}

let trustedDoctype: string | undefined;

function doctypeForTrustedTypes(): string {
  const { trustedTypes } = window as Window & { trustedTypes?: TrustedTypes };
  // A policy name can be taken only once per page.
  trustedDoctype ??= trustedTypes?.createPolicy("cssvr", { createHTML: () => DOCTYPE }).createHTML("");
  return trustedDoctype ?? DOCTYPE;
}

function loaded(frame: HTMLIFrameElement): Promise<unknown> {
  return new Promise((resolve) => frame.addEventListener("load", resolve, { once: true }));
}

/** A blank frame starts in quirks mode. Firefox lets no content script write to it, but takes `srcdoc`. */
async function leaveQuirksMode(frame: HTMLIFrameElement): Promise<void> {
  for (const doctype of [() => DOCTYPE, doctypeForTrustedTypes]) {
    try {
      frame.contentDocument?.write(doctype());
      frame.contentDocument?.close();
      // A busy parser may finish in a later task.
      if (frame.contentDocument?.readyState === "loading") await loaded(frame);
      return;
    } catch {}
    try {
      frame.srcdoc = doctype();
      await loaded(frame);
      return;
    } catch {}
  }
}

/** Gives a connected, blank frame an empty document in which nothing can run. Its mode follows `live` where allowed. */
export async function openInertDocument(
  frame: HTMLIFrameElement,
  live: Pick<Document, "compatMode">,
): Promise<Document> {
  if (!frame.contentDocument)
    throw new Error("The page is sandboxed, and so may not hold the frames that VR draws in.");
  // Firefox before 148 replaces the first blank document a moment later.
  if (frame.contentDocument.readyState !== "complete") await loaded(frame);
  if (live.compatMode !== "BackCompat") await leaveQuirksMode(frame);
  const inert = frame.contentDocument;
  if (!inert?.head) throw new Error("The page does not allow frames to be drawn in, so the eyes cannot be made.");
  const policy = createHtml(inert, "meta");
  policy.httpEquiv = "Content-Security-Policy";
  policy.content = POLICY;
  inert.head.append(policy);
  inert.documentElement.remove();
  return inert;
}
