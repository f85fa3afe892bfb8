import { createHtml } from "../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../core/undo.ts";
import { type Anchor, Card, type CardPlan } from "./card.ts";
import css from "./hud.css?inline";
import type { HudSession } from "./session.ts";
import { hudDistance, hudTangent, yawBetween } from "./viewpoint.ts";

const NOTE_MS = 4000;
/** A card that the user has turned this far from comes along. */
const LOST_DEGREES = { yaw: 55, above: 55, below: 50 };

/** The engine's own displays in one session: one card at a time, and one note. */
export class Hud {
  readonly session: HudSession;
  /** The card that is waiting for the user, such as a keyboard or a list. */
  card: Card | null = null;
  /** Takes the menu's place while something else, such as a video, has taken the page's. */
  controls: (CardPlan & { yaw: number; edge: number; close: Undo }) | null = null;
  #note: { remove: Undo; untilMs: number } | null = null;

  constructor(session: HudSession) {
    this.session = session;
  }

  start(): Undo {
    const { stage, gaze, loop } = this.session;
    return undoAll(
      stage.addStyle(css),
      () => this.#note?.remove(),
      () => this.controls?.close(),
      this.closeCard,
      gaze.aimed.on(this.closeCard),
      loop.on("gaze", () => this.#step()),
    );
  }

  /** Hangs a card from the middle of its top edge, by default just below the cursor. */
  open(plan: CardPlan, place: Partial<Anchor> = {}): Card {
    this.closeCard();
    const { head, gaze } = this.session;
    const { yaw, pitch } = head.angles;
    const card = new Card(this.session, plan, { yaw, pitch: pitch - 1, distance: hudDistance(this.session), ...place });
    this.card = card;
    card.cleanup.add(() => {
      this.card = null;
      gaze.rest();
    });
    gaze.rest();
    return card;
  }

  readonly closeCard = (): void => this.card?.close();

  /** Shows a line of text above the cursor, wherever the head turns. */
  note(text: string, durationMs = NOTE_MS): Undo {
    this.#note?.remove();
    const [tangent, distance] = [hudTangent(this.session), hudDistance(this.session)];
    const depth = Math.min(distance, this.card?.anchor.distance ?? distance) * 0.9;
    const layers = this.session.stage.eyes.map(({ element, view, overlayOffset }) => {
      const layer = element.appendChild(createHtml(document, "div", "vr__note"));
      layer.textContent = text;
      layer.style.left = `${view.centerX - (overlayOffset * view.focalLength) / depth}px`;
      layer.style.top = `${view.centerY}px`;
      layer.style.fontSize = `${22 * tangent * view.focalLength}px`;
      return layer;
    });
    const remove = (): void => {
      for (const layer of layers) layer.remove();
    };
    this.#note = { remove, untilMs: performance.now() + durationMs };
    return remove;
  }

  #step(): void {
    if (this.#note && performance.now() > this.#note.untilMs) {
      this.#note.remove();
      this.#note = null;
    }
    const { card } = this;
    if (!card) return;
    const { yaw, pitch } = this.session.head.angles;
    const { anchor } = card;
    const isLost = pitch > anchor.pitch + LOST_DEGREES.above || pitch < anchor.pitch - LOST_DEGREES.below;
    if (!isLost && yawBetween(yaw, anchor.yaw) < LOST_DEGREES.yaw) return;
    card.anchor = { ...anchor, yaw, pitch: isLost ? pitch : anchor.pitch };
    card.update();
  }
}
