import { existsSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "./bundle.ts";
import { ROOT, type TestServer } from "./server.ts";

/** Pages on third-party packages. Each sets `window.ready`, and has an `#act` whose click makes `done` true. */
export const SITES = {
  bootstrap: { done: () => document.querySelector("#more").className === "collapse show" },
  reveal: { done: () => Reveal.getIndices().h === 1 },
  leaflet: { done: () => map.getZoom() === 11 },
  react: { done: () => document.querySelector("h1").textContent === "3 trees" },
  tailwind: { done: () => getComputedStyle(document.querySelector("#list").lastChild).letterSpacing !== "normal" },
  emotion: { done: () => document.querySelectorAll("p").length === 3 },
  lit: { done: () => document.querySelector("jar-shelf").shadowRoot.querySelectorAll("jar-badge").length === 4 },
  codemirror: { done: () => document.querySelector(".cm-content").textContent.includes(".added") },
  chart: { done: () => data.datasets[0].data[0] === 2 && !Chart.animator.running(chart) },
  three: { done: () => window.turned === true },
};

export async function siteUrl(server: TestServer, name: string) {
  const script = `fixtures/sites/${name}.js`;
  if (existsSync(join(ROOT, script))) server.route(`/bundled/${name}.js`, await bundle(script));
  return `${server.origin}/fixtures/sites/${name}.html`;
}
