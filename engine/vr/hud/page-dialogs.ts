import { isPhone } from "../optics/screen-metrics.ts";
import type { Card } from "./card.ts";
import type { Cell } from "./cell.ts";
import type { Hud } from "./hud.ts";
import { openLineKeyboard } from "./keyboard/keyboard.ts";
import { createLine } from "./keyboard/text-target.ts";
import { withChunk } from "./with-chunk.ts";

type Answer = string | boolean | null;

const MAX_MESSAGE_LENGTH = 600;
const MAX_ALERTS = 20;
const DIALOG_RISE_DEGREES = 4;

/**
 * The browser's dialogs stop the page, and with it the eyes, so a question cannot wait for an answer given in VR.
 * It is cancelled at once and then shown. If the user agrees, the click that raised it is repeated, and gets that answer.
 * A page may send or discard something on the way, so questions are taken only where the user has asked for that.
 */
export class PageDialogs {
  #hud: Hud;
  #alerts: string[] = [];
  #question: Card | null = null;
  /** While a click is repeated: the answers so far, by question. */
  #given = new Map<string, Answer>();

  constructor(hud: Hud) {
    this.#hud = hud;
  }

  /** `undefined` leaves the dialog to the browser. */
  answer(method: "alert" | "confirm" | "prompt", text = "", suggestion = ""): Answer | undefined {
    const { config, gaze } = this.#hud.session;
    const message = text.slice(0, MAX_MESSAGE_LENGTH);
    const click = gaze.pointer.clicking;
    if (!config.pageDialogs) return undefined;
    if (method === "alert") return this.#alert(message);
    // With no click to repeat, the user's answer could never reach the page.
    if (config.pageDialogs === "alerts" || !click) {
      // The phone must come out of the viewer for the browser's dialog, and the flat page is then the one to read.
      if (config.projection === "stereo" && isPhone()) this.#stepOut();
      return undefined;
    }
    const key = `${method} ${text}`;
    if (this.#given.has(key)) return this.#given.get(key);
    const given = new Map(this.#given);
    const agree = (answer: Answer): void => {
      this.#hud.closeCard();
      if (!click.element.isConnected) return void this.#hud.note("The page has moved on, so your answer was not used.");
      this.#given = given.set(key, answer);
      gaze.pointer.click(click.element, click.point);
      this.#given = new Map();
    };
    if (this.#question?.cleanup.done !== false) {
      this.#question =
        method === "prompt"
          ? openLineKeyboard(this.#hud, createLine({ text: suggestion, layout: "text", hint: "" }, agree), message)
          : this.#show(
              () => message,
              [
                { label: "Cancel", press: this.#hud.closeCard },
                { label: "Step out", press: () => this.#stepOut(click.element) },
                { label: "OK", isOn: true, press: () => agree(true) },
              ],
            );
    }
    return method === "prompt" ? null : false;
  }

  #stepOut(subject?: Element): void {
    withChunk(this.#hud, "widgets", ({ stepOut }) => stepOut(this.#hud, subject));
  }

  #alert(message: string): null {
    // It tells of the cancellation that the user has not yet made.
    if (this.#question?.cleanup.done === false && this.#hud.session.gaze.pointer.clicking) return null;
    const alerts = this.#alerts;
    if (alerts.length >= MAX_ALERTS || alerts.push(message) > 1) return null;
    const next = (): void => void (alerts.length > 1 ? alerts.shift() : this.#hud.closeCard());
    this.#show(() => alerts[0], [{ label: "OK", isOn: true, press: next }]).cleanup.add(() => alerts.splice(0));
    return null;
  }

  #show(message: () => string, buttons: Cell[]): Card {
    const rows = (): Cell[][] => [
      [{ label: `${location.host || "This page"} says`, look: "faint" }],
      [{ name: "Message", label: message(), look: "prose" }],
      buttons,
    ];
    const pitch = this.#hud.session.head.angles.pitch + DIALOG_RISE_DEGREES;
    return this.#hud.open({ look: "dialog", width: 520, rows }, { pitch });
  }
}
