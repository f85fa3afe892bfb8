import { createHtml } from "../../core/dom/nodes.ts";
import { PHASES } from "../../core/frame-loop.ts";
import { type Undo, undoAll } from "../../core/undo.ts";
import type { ViewSession } from "../view/session.ts";
import { type FrameSummary, recentFrames, summarizeFrames } from "./frame-summary.ts";
import type { Meter } from "./meter.ts";

const REFRESH_MS = 500;
/** Just in front of the panel, so that what it covers is also seen behind it. */
const SHARE_OF_PANEL_DISTANCE = 0.9;
/** About 12° above the line of sight: clear of the cursor, and still sharp through a lens. */
const RISE_TANGENT = 0.21;
const CSS = `.vr__stats { position: absolute; translate: -50% -100%; padding: .3em .6em; border-left: .3em solid #4cd08a;
border-radius: .4em; background: #0b0f19e6; font: 11px/1.35 monospace; white-space: pre; pointer-events: none; will-change: transform }
.vr__stats--slow { border-color: #ff8a4c }`;

function describe({ fps, dropped, frameMs, costs }: FrameSummary): string {
  const costliest = PHASES.reduce((most, phase) => (costs[phase] > costs[most] ? phase : most));
  return `${fps.toFixed(0)} fps, ${dropped} dropped
p50 ${frameMs.p50.toFixed(0)} p95 ${frameMs.p95.toFixed(0)} p99 ${frameMs.p99.toFixed(0)} ms
${costliest} ${costs[costliest].toFixed(1)} rest ${costs.rest.toFixed(1)} ms`;
}

/** A small read-out that moves with the head. */
export function showReadout({ stage, loop }: ViewSession, meter: Meter): Undo {
  const boxes = stage.eyes.map((eye) => eye.element.appendChild(createHtml(document, "div", "vr__stats")));
  let shownAt = Number.NEGATIVE_INFINITY;
  const refresh = (timeMs: number): void => {
    if (timeMs - shownAt < REFRESH_MS) return;
    shownAt = timeMs;
    const summary = summarizeFrames(recentFrames(meter.frames));
    stage.eyes.forEach(({ view, overlayOffset }, index) => {
      const box = boxes[index];
      const disparity = (overlayOffset * view.focalLength) / (stage.panel.distance * SHARE_OF_PANEL_DISTANCE);
      box.style.left = `${view.centerX - disparity}px`;
      box.style.top = `${view.centerY - Math.min(view.focalLength * RISE_TANGENT, view.centerY / 2)}px`;
      box.classList.toggle("vr__stats--slow", summary.frameMs.p95 > summary.budgetMs * 1.5);
      box.textContent = describe(summary);
    });
  };
  return undoAll(stage.addStyle(CSS), loop.ended.on(refresh), ...boxes.map((box) => () => box.remove()));
}
