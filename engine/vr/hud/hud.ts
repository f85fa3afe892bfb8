import { type Undo, undoAll } from "../../core/undo.ts";
import { type Anchor, Card, type CardPlan } from "./card.ts";
import css from "./hud.css?inline";
import { showNote } from "./notices/note.ts";
import type { HudSession } from "./session.ts";
import { UnsentText } from "./unsent-text.ts";
import { hudDistance, yawBetween } from "./viewpoint.ts";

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
  readonly unsentText = new UnsentText();
  #note: { remove: Undo; untilMs: number } | null = null;

  constructor(session: HudSession) {
    this.session = session;
  }

  start(): Undo {
    const { stage, gaze, loop } = this.session;
    return undoAll(
      stage.addStyle(css),
      this.unsentText.start(this.session.mirror),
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

  /** Shows a line of text near the cursor, wherever the head turns. */
  note(text: string, durationMs = NOTE_MS): Undo {
    this.#note?.remove();
    const remove = showNote(this.session, text, this.card?.anchor.distance ?? Infinity);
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
