// The classic script, with the global `CSSVR`. Its lazy chunks lie beside it.
import { Engine } from "../runtime/engine.ts";
import { type Api, createApi } from "./api.ts";
import { inspectable } from "./inspectable.ts";
import { createPageHost } from "./page-host.ts";
import { resumable } from "./resumable.ts";

const scriptUrl = (document.currentScript as HTMLScriptElement | null)?.src || document.baseURI;
const load = (name: string) => import(/* @vite-ignore */ new URL(`cssvr-${name}.js`, scriptUrl).href);

const page = globalThis as { CSSVR?: Api };
// A second copy of the script must not start a second engine.
if (!page.CSSVR?.lookAt) {
  const engine = new Engine(createPageHost(load));
  const api = inspectable(resumable(createApi(engine), engine), engine, () => load("inspector"));
  page.CSSVR = api;
  void api.resume();
}
