// Runs in every served page, right after the library and before the page's own scripts.

import { listen, MODEL_ELEMENTS, messageOf } from "../../engine/core/index.ts";
import { SERVED_SHEET } from "../../engine/inspector/channel/index.ts";
import type { Api } from "../../engine/library/index.ts";
import { blendIn } from "./blend-in.ts";
import { EnterButton } from "./enter-button.ts";
import { report } from "./report.ts";
import { Reporter } from "./reporter.ts";
import { ServerLink } from "./server-link.ts";

/** Taken now, because a page written for an older library may replace the global. */
const library = (globalThis as unknown as { CSSVR: Api }).CSSVR;
const server = new ServerLink();
const reporter = new Reporter(library);
const button = new EnterButton(enter);

const isOn = (): boolean => library.stats().layout !== null;

async function enter(): Promise<void> {
  button.hide();
  try {
    await server.ready;
    await library.start({ projection: "stereo", css: server.state.css ?? undefined });
  } catch (error) {
    button.show(messageOf(error));
    void report({ problem: messageOf(error) });
  }
}

function applyCss(): void {
  const { css } = server.state;
  if (css === null) return;
  if (isOn()) library.configure({ css }).catch((error) => report({ problem: messageOf(error) }));
  else dispatchEvent(new CustomEvent(SERVED_SHEET, { detail: css }));
}

/** Links that scripts build never pass through the proxy's rewriting. */
function keepLinkHere(event: Event): void {
  const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement);
  if (link?.origin === server.state.upstream) link.href = location.origin + link.pathname + link.search + link.hash;
}

blendIn();
server.changed.on(applyCss);
listen(window, "click", keepLinkHere, { capture: true });
listen(document, "DOMContentLoaded", () => {
  if (!isOn()) button.show();
  // A page that brings its own elements keeps them.
  const model = document.querySelector(MODEL_ELEMENTS);
  if (model && !customElements.get(model.localName)) library.defineElements().catch(() => {});
});
listen(document, "cssvr:start", () => {
  button.hide();
  applyCss();
  listen(document, "cssvr:stop", reporter.start(), { once: true });
});
listen(document, "cssvr:stop", () => button.show());
