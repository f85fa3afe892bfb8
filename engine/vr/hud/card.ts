import { createHtml } from "../../core/dom/nodes.ts";
import { Cleanup } from "../../core/undo.ts";
import type { OverlayHitTest } from "../input/gaze/gaze.ts";
import { type Cell, drawCell } from "./cell.ts";
import type { HudSession } from "./session.ts";
import { Surface } from "./surface.ts";
import { degreesOf } from "./viewpoint.ts";

export interface CardPlan {
  /** From hud.css. */
  look: string;
  /** In HUD px. */
  width: number;
  /** Asked again after each press. */
  rows(): Cell[][];
}

/** The middle of a card's top edge, in degrees, and its greatest distance in cm. */
export interface Anchor {
  yaw: number;
  pitch: number;
  distance: number;
}

/** Half the gap between cells, so that the gaze is always on one. */
const SLACK_PX = 4;
/** So that the panel, however near it is brought, stays behind. */
const SHARE_OF_PANEL_DISTANCE = 0.75;

function resize(parent: Element, count: number, className: string): HTMLElement[] {
  while (parent.children.length > count) parent.lastElementChild?.remove();
  while (parent.children.length < count) parent.append(createHtml(document, "div", className));
  return [...parent.children] as HTMLElement[];
}

/** Rows of buttons and text, hanging before the viewer. */
export class Card {
  readonly cleanup = new Cleanup();
  anchor: Anchor;
  #session: HudSession;
  #plan: CardPlan;
  #surface: Surface;
  #cells: { cell: Cell; copies: HTMLElement[] }[] = [];
  #drawn = new WeakMap<Element, string>();

  constructor(session: HudSession, plan: CardPlan, anchor: Anchor) {
    this.#session = session;
    this.#plan = plan;
    this.anchor = anchor;
    this.#surface = new Surface(session.stage, `vr__card vr__card--${plan.look}`);
    for (const { style } of this.#surface.layers) style.width = `${plan.width}px`;
    this.cleanup.add(this.#surface.remove, session.gaze.addDisplay(this.#hit), session.stage.resized.on(this.update));
    this.update();
  }

  readonly close = this.cleanup.run;

  /** Elements are kept by their place, so a button that changes under the gaze is still the same visit. */
  readonly update = (): void => {
    if (this.cleanup.done) return;
    const { stage, gaze } = this.#session;
    const rows = this.#plan.rows();
    const byEye = this.#surface.layers.map((layer) =>
      resize(layer, rows.length, "vr__row").flatMap((row, index) => resize(row, rows[index].length, "vr__cell")),
    );
    this.#cells = rows.flat().map((cell, index) => ({ cell, copies: byEye.map((elements) => elements[index]) }));
    for (const { cell, copies } of this.#cells) {
      const signature = JSON.stringify([cell, Boolean(cell.press)]);
      if (this.#drawn.get(copies[0]) !== signature) for (const copy of copies) drawCell(copy, cell);
      this.#drawn.set(copies[0], signature);
    }
    const tangent = this.#session.stage.hudTangent;
    const { yaw, pitch, distance } = this.anchor;
    this.#surface.place({
      yaw,
      pitch: pitch - degreesOf((this.#surface.layers[0].offsetHeight / 2) * tangent),
      distance: Math.min(distance, stage.panel.distance * SHARE_OF_PANEL_DISTANCE),
      tangent,
    });
    gaze.invalidate();
  };

  readonly #hit: OverlayHitTest = (direction) => {
    const met = this.#surface.meet(direction);
    const [layer] = this.#surface.layers;
    if (!met || Math.abs(met.x) > layer.offsetWidth / 2 || Math.abs(met.y) > layer.offsetHeight / 2) return null;
    const [x, y] = [met.x + layer.clientWidth / 2, met.y + layer.clientHeight / 2];
    const found = this.#cells.find(
      ({ copies: [{ offsetLeft, offsetTop, offsetWidth, offsetHeight }] }) =>
        Math.abs(x - offsetLeft - offsetWidth / 2) <= offsetWidth / 2 + SLACK_PX &&
        Math.abs(y - offsetTop - offsetHeight / 2) <= offsetHeight / 2 + SLACK_PX,
    );
    const { depth } = met;
    if (!found?.cell.press || found.cell.isDisabled) return { element: layer, depth, region: { copies: [] } };
    const { cell, copies } = found;
    const activate = (): void => {
      cell.press?.();
      this.update();
    };
    const { pace, alwaysDwells } = cell;
    return { element: copies[0], depth, region: { copies, clickable: true, activate, pace, alwaysDwells } };
  };
}
