// The lazy "reader" chunk.
import { createHtml, HTML_NAMESPACE } from "../../core/dom/nodes.ts";
import { adoptSheets, createSheet } from "../../core/dom/sheets.ts";
import { Cleanup, listen, type Undo } from "../../core/undo.ts";
import type { Hud } from "../hud/hud.ts";
import { type Article, extractArticle } from "./extract-article.ts";
import { appendPlainCopy } from "./plain-copy.ts";
import css from "./reader.css?inline";

function layOut({ title, byline, lang, dir, content }: Article): HTMLElement {
  const article = Object.assign(createHtml(document, "article"), { lang, dir });
  article.appendChild(createHtml(document, "h1")).append(title);
  article.appendChild(createHtml(document, "p", "source")).append([byline, location.host].filter(Boolean).join(" · "));
  appendPlainCopy(article, content);
  return article;
}

/**
 * Covers the page with its article. The cover is a live element, beside the overlay and as passing, so the mirror,
 * links and scrolling treat it like any page. Gives `undefined`, and says so, if there is no article.
 */
export function showReader(hud: Hud, onClose: () => void): Undo | undefined {
  const found = extractArticle(document);
  if (!found) return void hud.note("This page has no article to read.");
  const cleanup = new Cleanup();
  const host = document.createElementNS(HTML_NAMESPACE, "cssvr-reader");
  const shadow = host.attachShadow({ mode: "open" });
  adoptSheets(shadow, [createSheet(document, css)]);
  const cover = shadow.appendChild(Object.assign(createHtml(document, "dialog"), { popover: "manual", tabIndex: -1 }));
  cover.append(layOut(found));
  document.documentElement.append(host);
  // Only a later modal dialog is not made inert by one of the page's, such as a cookie wall.
  if (document.querySelector("dialog:modal")) cover.showModal();
  else cover.showPopover();
  if (cover.open) cover.focus();

  const followFragment = (event: Event): void => {
    const href = (event.target as Element).closest("a")?.getAttribute("href");
    if (!href?.startsWith("#")) return;
    event.preventDefault();
    shadow.getElementById(href.slice(1))?.scrollIntoView();
  };
  const { pathname, search } = location;
  const closeIfStale = (): void => {
    if (!host.isConnected || location.pathname !== pathname || location.search !== search) cleanup.run();
  };
  cleanup.add(
    onClose,
    () => host.remove(),
    // Closing, unlike removing, gives focus back to the page.
    () => (cover.open ? cover.close() : cover.togglePopover(false)),
    listen(cover, "click", followFragment),
    hud.session.loop.on("tracking", closeIfStale),
  );
  return cleanup.run;
}
