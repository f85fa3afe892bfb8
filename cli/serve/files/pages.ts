import { escapeHtml } from "../../escape-html.ts";

function page(title: string, css: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<style>
  html { color-scheme: dark; background: #12161f; color: #e8ecf4; font: 18px/1.4 system-ui, sans-serif }
  h1 { margin: 0; font-size: 1.2rem; font-weight: 600; overflow-wrap: anywhere }
  a, label { padding: .6em 1em; border-radius: .5em; background: #232b3b; color: inherit; cursor: pointer }
  a:hover, label:hover { background: #35507f }
  ${css}
</style>
${body}`;
}

/** `names` of folders end in a slash. */
export function listingPage(title: string, names: string[]): string {
  const links = names.map((name) => {
    const href = name.split("/").map(encodeURIComponent).join("/");
    return `<a href="./${escapeHtml(href)}">${escapeHtml(name)}</a>`;
  });
  return page(
    title,
    `body { margin: 1.5rem }
  nav { display: grid; grid-template-columns: repeat(auto-fill, minmax(14em, 1fr)); gap: .5em; margin: 1em 0 4em }
  a { text-decoration: none; overflow-wrap: anywhere }`,
    `<h1>${escapeHtml(title)}</h1>\n<nav>${links.join("\n") || "This folder is empty."}</nav>`,
  );
}

const VIEWS = { Corner: -30, Front: 0, Side: -90, Back: -180 };

export function modelPage(name: string): string {
  const choices = [...Object.keys(VIEWS), "Spin"].map(
    (view, index) => `<label><input type="radio" name="view" id="${view}"${index ? "" : " checked"}>${view}</label>`,
  );
  const turns = Object.entries(VIEWS).map(
    ([view, degrees]) => `body:has(#${view}:checked) x-model { transform: rotateX(-15deg) rotateY(${degrees}deg) }`,
  );
  return page(
    name,
    `body { box-sizing: border-box; height: 100vh; margin: 0; padding: 1rem; display: grid; gap: .5rem;
    grid-template-rows: auto 1fr auto; place-items: center; background: radial-gradient(#3a465e, #12161f 75%) }
  main { perspective: 200vmin }
  x-model { display: block; width: 56vmin; height: 56vmin; transition: transform .6s }
  nav { display: flex; gap: .4em; font-size: .85rem }
  input { position: absolute; opacity: 0 }
  label:has(:checked) { background: #3f6fd0 }
  label:has(:focus-visible) { outline: 2px solid }
  ${turns.join("\n  ")}
  body:has(#Spin:checked) x-model { animation: spin 16s linear infinite }
  /* outline-offset keeps this off the compositor, which would turn the box on while a slow frame holds the picture. */
  @keyframes spin {
    from { transform: rotateX(-15deg) rotateY(0) }
    to { transform: rotateX(-15deg) rotateY(1turn); outline-offset: 1px }
  }`,
    `<meta name="cssvr" content="zoom=1.7">
<h1>${escapeHtml(name)}</h1>
<main><x-model src="./${escapeHtml(encodeURIComponent(name))}" autoplay></x-model></main>
<nav>${choices.join("")}</nav>`,
  );
}
