import type { BrowserContext } from "playwright-core";
import type { TestServer } from "../support/server.ts";
import { trace } from "../support/trace.ts";
import { throttle } from "./harness.ts";

const CSS = `body { margin: 0 auto; max-width: 800px; font: 16px/1.4 sans-serif } a:hover, li:hover { color: red }
  section { border-bottom: 1px solid #ccc } section:hover h2 { text-decoration: underline } .hot { background: gold }`;

/** An article of about `elements` elements, in chapters of 200. */
export function article(elements: number) {
  const section = (index) =>
    `<section><h2>Section ${index}</h2><p>Some text with <a href="#${index}">a link</a>, <b>bold</b> and <i>italic</i> words in it.</p>
    <ul><li>One<li>Two<li>Three</ul></section>`;
  const sections = Array.from({ length: elements / 10 }, (_, index) => section(index));
  const chapters = Array.from({ length: Math.ceil(sections.length / 20) }, (_, index) =>
    sections.slice(index * 20, index * 20 + 20),
  );
  return `<style>${CSS}</style>${chapters.map((chapter) => `<article>${chapter.join("")}</article>`).join("")}`;
}

/** A page with the library loaded, and `cost(code)`: the main thread's CPU milliseconds while `code` runs in it. */
export async function openTimed(context: BrowserContext, server: TestServer, body: string) {
  const page = await context.newPage();
  await page.goto(server.page(`<!doctype html><script src="/dist/lib/cssvr.js"></script><body>${body}`));
  await page.evaluate(
    "frames_ = async (count, each) => { for (let n = 0; n < count; n++) { each?.(n); await new Promise(requestAnimationFrame) } }; frames_(3)",
  );
  const cdp = await context.newCDPSession(page);
  await cdp.send("Performance.enable", { timeDomain: "threadTicks" });
  await throttle(cdp);
  const busyMs = async () =>
    (await cdp.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration").value * 1000;
  async function cost(code: string) {
    const before = await busyMs();
    await page.evaluate(`(async () => { ${code} })()`);
    return (await busyMs()) - before;
  }
  /** Script alone, from a trace: callbacks and microtasks, less the style, layout and pre-paint that they force. */
  async function scriptCost(code: string) {
    const events = await trace(cdp, "devtools.timeline,v8.execute", () => cost(code));
    const named = (pattern: RegExp) => events.filter(({ name, tdur }) => tdur && pattern.test(name));
    const isIn = (inner, outer) =>
      inner !== outer &&
      inner.tid === outer.tid &&
      inner.ts >= outer.ts &&
      inner.ts + inner.dur <= outer.ts + outer.dur;
    const outermost = (list) => list.filter((event) => !list.some((other) => isIn(event, other)));
    const scripts = outermost(named(/^(FunctionCall|RunMicrotasks)$/));
    const forced = outermost(named(/^(Layout|UpdateLayoutTree|PrePaint)$/)).filter((event) =>
      scripts.some((script) => isIn(event, script)),
    );
    const sum = (list) => list.reduce((total, { tdur }) => total + tdur / 1000, 0);
    return sum(scripts) - sum(forced);
  }
  return { page, cdp, cost, scriptCost };
}

export const START = `await CSSVR.start({ projection: "stereo", dwell: false, hint: false }); await frames_(2);`;

export const FRAMES = 120;
export const SWEEP = `await frames_(${FRAMES}, (n) => CSSVR.look({ yaw: 25 * Math.sin(n / 14), pitch: 12 * Math.sin(n / 23) }));`;

/** A sheet of about `bytes`, a third of whose rules need rewriting. Its last rule sets the body's `top` to 7px. */
export function sheetOf(bytes: number) {
  let css = "";
  for (let n = 0; css.length < bytes; n++) {
    css += `.a${n} > li, .b${n} { margin: ${n % 9}px; color: #123 } .c${n}:not(:hover, .d):focus { background: url(i${n}.png) }
      @media (min-width: ${n}px) { .e${n} { padding: 1px 2px } }\n`;
  }
  return `${css} body { top: 7px }`;
}

/** The least that two eyes can cost: the document, imported into two blank frames. */
export const BARE_COPY = `
  const frames = [0, 1].map(() => document.createElement("iframe"));
  const source = document.documentElement;
  const holder = document.createElement("div");
  source.append(holder);
  holder.attachShadow({ mode: "closed" }).append(...frames);
  for (const frame of frames) {
    frame.style.cssText = "position: fixed; inset: 0; width: 100vw; height: 100vh; border: 0";
    const eye = frame.contentDocument;
    eye.write("<!doctype html>");
    eye.close();
    eye.documentElement.replaceWith(eye.importNode(source, true));
  }
  copies = frames.map((frame) => frame.contentDocument);
  await frames_(2);`;
