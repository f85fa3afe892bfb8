import type { Card } from "../../hud/card.ts";
import type { Hud } from "../../hud/hud.ts";
import { openKeyboard } from "../../hud/keyboard/keyboard.ts";
import type { TextTarget } from "../../hud/keyboard/text-target.ts";
import type { Command } from "../link/protocol.ts";

/** The keyboard is drawn in the top page's document, so it may not repeat the field's text or label. */
const HINT = "What you type shows in the field itself";

/** The gaze keyboard, for a field in a frame from another origin. */
export class FrameKeyboard {
  #hud: Hud;
  #send: (...command: Command) => void;
  #mayType: () => boolean;
  #card: Card | null = null;

  constructor(hud: Hud, send: (...command: Command) => void, mayType: () => boolean) {
    this.#hud = hud;
    this.#send = send;
    this.#mayType = mayType;
  }

  get isOpen(): boolean {
    return this.#card !== null;
  }

  open(layout: TextTarget["layout"]): void {
    const anchor = this.#card?.anchor;
    this.close();
    const strike = (...command: Command): void => void (this.#mayType() && this.#send(...command));
    const target: TextTarget = {
      layout,
      hint: HINT,
      read: () => ["", ""],
      type: (text) => strike("type", text),
      press: (key) => strike("key", key),
      next: () => strike("key", "Next"),
    };
    const card = openKeyboard(this.#hud, target, undefined, anchor);
    this.#card = card;
    card.cleanup.add(() => {
      if (this.#card !== card) return;
      this.#card = null;
      this.#send("stop-typing");
    });
  }

  /** For when the frame has let go of the field itself. */
  readonly close = (): void => {
    const card = this.#card;
    this.#card = null;
    card?.close();
  };
}
