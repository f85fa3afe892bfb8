import { createHtml } from "../../../engine/core/index.ts";
import type { Api, Stats } from "../../../engine/library/index.ts";
import { OWN_PATH } from "../protocol.ts";
import { broken, eachFrame, type Finding, good, poor } from "./finding.ts";

const WARM_UP_MS = 700;
const TURN_MS = 2000;
const DRAW_WITHIN_MS = 30_000;
const SMOOTH_FPS = 50;
const USABLE_FPS = 25;

const PARAGRAPH = `<p>The view turns by itself while its frames are timed. <a href="#">A link</a>, some <b>bold</b> and
  some <i>slanted</i> words make this much like any page that one would read.</p>`;
const ARTICLE = `<section><h2>A page of text</h2>${PARAGRAPH.repeat(5)}</section>`.repeat(70);
const MODEL = `<h2>A model</h2>
  <poly-torus radius="110" tube="45" radial-segments="20" tubular-segments="48" rotation="55,20,0" color="#f2b632"
    style="display: block; margin: auto"></poly-torus>`;

export function judgeFrames(intervals: number[], stats: Pick<Stats, "engineMs" | "elements" | "leaves">): Finding {
  const fps = Math.round((1000 * intervals.length) / intervals.reduce((sum, ms) => sum + ms, 0));
  const slowMs = intervals.toSorted((a, b) => a - b)[Math.ceil(intervals.length * 0.95) - 1];
  const size = stats.leaves > 0 ? `${stats.leaves} polygons` : `${stats.elements} elements`;
  const figures = `${fps} fps with ${size} in each eye; slow frames ${slowMs.toFixed(0)} ms, engine ${stats.engineMs.toFixed(1)} ms.`;
  const advice = "Switch battery saving and lens correction off, and let a hot phone cool.";
  if (fps >= SMOOTH_FPS) return good(figures);
  if (fps >= USABLE_FPS) return poor(`${figures} Turning will not be smooth. ${advice}`);
  return broken(`${figures} That is too slow for comfort. ${advice}`);
}

/** Shows `html` in stereo, with the user's own settings, and turns the view from side to side. */
async function timeInVr(html: string, isDrawn: (stats: Stats) => boolean): Promise<Finding> {
  const library: Api = await import(/* @vite-ignore */ `${OWN_PATH}lib/index.js`);
  const sample = Object.assign(createHtml(document, "div", "sample"), { innerHTML: html });
  const turn = (ms: number): void => library.look({ yaw: 12 * Math.sin((2 * Math.PI * ms) / TURN_MS), pitch: 0 });
  document.body.append(sample);
  try {
    await library.start({ projection: "stereo", dwell: false, hint: false, stayInVr: false });
    for (let ms = 0; !isDrawn(library.stats()); ms += WARM_UP_MS) {
      if (ms > DRAW_WITHIN_MS) return broken(`Nothing was drawn. ${library.problems().at(-1)?.cause ?? ""}`);
      await eachFrame(WARM_UP_MS, turn);
    }
    await eachFrame(WARM_UP_MS, turn);
    return judgeFrames(await eachFrame(TURN_MS, turn), library.stats());
  } finally {
    await library.stop();
    sample.remove();
  }
}

export const checkPage = (): Promise<Finding> => timeInVr(ARTICLE, ({ elements }) => elements > 0);
export const checkModel = (): Promise<Finding> => timeInVr(MODEL, ({ leaves }) => leaves > 0);
