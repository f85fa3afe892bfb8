import { type Undo, undoAll } from "../../core/undo.ts";
import { Card } from "./card.ts";
import type { Hud } from "./hud.ts";
import { MenuPages } from "./menu-pages.ts";
import { Surface } from "./surface.ts";
import { facing, hudDistance, lowerEdge, yawBetween } from "./viewpoint.ts";

/** Degrees below the reading area. The strip above the menu is where the gaze scrolls. */
const BELOW_EDGE_DEGREES = { opens: 8, top: 8.5, handle: 10.5 };
/** The menu closes when the gaze is this far above it, or beside it. */
const CLOSES_DEGREES = { above: 5, justAbove: 1, beside: 45 };
/** Just above it is forgiven this long. Someone who stays there meant to scroll, and overshot. */
const LINGER_MS = 600;
const AIMING = { degrees: 3, stillDegrees: 1, pauseMs: 600 };

/** Opens when the user looks down, whichever way they face, and is not in the DOM otherwise. */
export class Menu {
  #hud: Hud;
  #pages: MenuPages;
  #card: Card | null = null;
  #controls: Hud["controls"] = null;
  #handle: Surface | null = null;
  /** After a choice that closed it, or a keyboard that lay in its place, the menu waits until the user has looked up. */
  #isDismissed = false;
  #lookedAt = 0;
  #lastPitch = 0;
  /** Until the user takes aim in a menu that has just opened: where they faced, and where the head last paused. */
  #arrival: { yaw: number; pitch: number; sinceMs: number } | null = null;

  constructor(hud: Hud) {
    this.#hud = hud;
    this.#pages = new MenuPages(hud, () => {
      this.#isDismissed = true;
      this.#card?.close();
    });
  }

  get isOpen(): boolean {
    return this.#card !== null;
  }

  start(): Undo {
    const { loop, stage } = this.#hud.session;
    return undoAll(
      this.#pages.start(),
      () => this.#card?.close(),
      () => this.#showHandle(false),
      stage.resized.on(() => this.#showHandle(false)),
      loop.on("tracking", (timeMs) => this.#step(timeMs)),
    );
  }

  #step(timeMs: number): void {
    const { session, card: other, controls } = this.#hud;
    const { pitch } = session.head.angles;
    const isOffered = !other && (session.config.menu || controls !== null);
    const edge = controls?.edge ?? lowerEdge(session);
    const isLookingDown = pitch < edge - BELOW_EDGE_DEGREES.opens;
    if (this.#card) {
      if (!this.#hasTakenAim(timeMs)) session.gaze.rest();
      if (this.#hasLeft(this.#card, timeMs) || !isOffered || controls !== this.#controls) this.#card.close();
    } else if (isOffered && isLookingDown && !this.#isDismissed) {
      this.#lookedAt = timeMs;
      this.#arrival = { yaw: session.head.angles.yaw, pitch, sinceMs: timeMs };
      this.#open(edge);
      session.gaze.rest();
    }
    this.#lastPitch = pitch;
    this.#isDismissed = isLookingDown && (this.#isDismissed || other !== null);
    if (controls !== this.#controls) this.#showHandle(false);
    this.#controls = controls;
    this.#showHandle(isOffered && !this.#card && (session.layout === "panel" || controls !== null));
  }

  /** The look down that opens the menu ends on some button. That counts only after a turn aside, or a pause and a nod. */
  #hasTakenAim(timeMs: number): boolean {
    const arrival = this.#arrival;
    if (!arrival) return true;
    const { yaw, pitch } = this.#hud.session.head.angles;
    const nodded = Math.abs(pitch - arrival.pitch);
    // With no sensor, a turn of several degrees within one frame is a script's, which has nothing to overshoot with.
    const hasJumped = !this.#hud.session.head.tracked && Math.abs(pitch - this.#lastPitch) > AIMING.degrees;
    const hasPaused = hasJumped || timeMs - arrival.sinceMs > AIMING.pauseMs;
    if (yawBetween(yaw, arrival.yaw) > AIMING.degrees || (hasPaused && nodded > AIMING.degrees)) this.#arrival = null;
    else if (!hasPaused && nodded > AIMING.stillDegrees) this.#arrival = { ...arrival, pitch, sinceMs: timeMs };
    return this.#arrival === null;
  }

  #hasLeft({ anchor }: Card, timeMs: number): boolean {
    const { yaw, pitch } = this.#hud.session.head.angles;
    if (pitch < anchor.pitch + CLOSES_DEGREES.justAbove) this.#lookedAt = timeMs;
    const isAbove = pitch > anchor.pitch + CLOSES_DEGREES.above || timeMs - this.#lookedAt > LINGER_MS;
    return isAbove || yawBetween(yaw, anchor.yaw) > CLOSES_DEGREES.beside;
  }

  #open(edge: number): void {
    const { session, controls } = this.#hud;
    const yaw = facing(session, controls?.yaw);
    const anchor = { yaw, pitch: edge - BELOW_EDGE_DEGREES.top, distance: hudDistance(session) };
    const card = new Card(session, controls ?? this.#pages, anchor);
    this.#card = card;
    card.cleanup.add(
      () => {
        this.#card = null;
        this.#pages.turnTo("main");
      },
      ...(controls ? [session.loop.on("gaze", card.update)] : []),
    );
  }

  /** A small label where the menu will open. */
  #showHandle(isShown: boolean): void {
    if (isShown === (this.#handle !== null)) return;
    const { session, controls } = this.#hud;
    this.#handle?.remove();
    this.#handle = isShown ? new Surface(session.stage, "vr__handle") : null;
    for (const layer of this.#handle?.layers ?? []) layer.textContent = controls ? "Controls" : "Menu";
    const pitch = (controls?.edge ?? lowerEdge(session)) - BELOW_EDGE_DEGREES.handle;
    this.#handle?.place({
      yaw: controls?.yaw ?? 0,
      pitch,
      distance: hudDistance(session),
      tangent: session.stage.hudTangent,
    });
  }
}
