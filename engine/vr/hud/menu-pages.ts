import { messageOf } from "../../core/problems.ts";
import { type Undo, undoAll } from "../../core/undo.ts";
import type { Config } from "../environment/options.ts";
import { viewerInEffect } from "../optics/eye-views.ts";
import { formatNudge, nudged } from "../optics/options.ts";
import { showTestPattern } from "../view/lenses/show-test-pattern.ts";
import { askAddress } from "./address.ts";
import type { CardPlan } from "./card.ts";
import { type Cell, stepper } from "./cell.ts";
import { leaveIfAgreed } from "./confirm-leaving.ts";
import { pointerTile } from "./controls/pointer-actions.ts";
import { findVideo } from "./find-video.ts";
import type { Hud } from "./hud.ts";
import { ICONS } from "./icons.ts";
import { type Posture, recenterAfterCountdown } from "./recenter-countdown.ts";
import { withChunk } from "./with-chunk.ts";

type Page = "main" | "view" | "lenses";

const ZOOMS = [0.25, 0.35, 0.5, 0.65, 0.8, 0.9, 1, 1.1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4];
const DISTANCES_CM = [50, 75, 100, 150, 200, 300, 500, 1000];
const DEPTHS = [0, 0.5, 1, 1.5, 2];
const DWELL_TIMES_MS = [500, 700, 900, 1100, 1400, 1700, 2100, 2600, 3200, 4000];

function stepAlong(steps: number[], value: number, way: -1 | 1): number {
  return (way > 0 ? steps.find((step) => step > value) : steps.findLast((step) => step < value)) ?? value;
}

/** What the menu offers. */
export class MenuPages implements CardPlan {
  readonly look = "menu";
  readonly width = 690;
  #hud: Hud;
  #dismiss: Undo;
  #page: Page = "main";
  #hidePattern: Undo | undefined;
  #closeReader: Undo | undefined;
  #stopCountdown: Undo | undefined;

  constructor(hud: Hud, dismiss: Undo) {
    this.#hud = hud;
    this.#dismiss = dismiss;
  }

  start(): Undo {
    return undoAll(
      () => this.#closeReader?.(),
      () => this.#stopCountdown?.(),
    );
  }

  turnTo(page: Page): void {
    this.#page = page;
    this.#hidePattern?.();
    this.#hidePattern = page === "lenses" ? showTestPattern(this.#hud.session) : undefined;
  }

  rows(): Cell[][] {
    if (this.#page === "main") return this.#main();
    const done: Cell = { label: "Done", press: () => this.turnTo("main") };
    const { zoom, panelDistance, depth, panelShape, dwellTime, lensNudge } = this.#hud.session.config;
    if (this.#page === "lenses") {
      const nudge = (way: -1 | 1): void => this.#choose({ lensNudge: nudged(lensNudge, way) });
      return [
        stepper("Lens spacing", formatNudge(lensNudge), nudge),
        [this.#switch("Correct distortion", "lensCorrection"), done],
      ];
    }
    const along = (name: "zoom" | "panelDistance" | "depth" | "dwellTime", steps: number[]) => (way: -1 | 1) =>
      this.#choose({ [name]: stepAlong(steps, this.#hud.session.config[name], way) });
    const { stage, layout, hiddenFrames } = this.#hud.session;
    const panelRows = [
      stepper("Zoom", `${Math.round(zoom * 100)}%`, along("zoom", ZOOMS)),
      stepper("Distance", `${panelDistance / 100} m`, along("panelDistance", DISTANCES_CM)),
      ...(stage.eyes.length === 2 ? [stepper("Depth", `${Math.round(depth * 100)}%`, along("depth", DEPTHS))] : []),
    ];
    const isAuto = panelShape === "auto";
    const reflow: Cell = {
      label: "Reflow",
      isOn: isAuto,
      press: () => this.#choose({ panelShape: isAuto ? "viewport" : "auto" }),
    };
    const unhide = hiddenFrames.size > 0 ? [{ label: "Unhide", press: () => hiddenFrames.clear() }] : [];
    return [
      ...(layout === "panel" ? panelRows : []),
      stepper("Dwell time", `${dwellTime / 1000} s`, along("dwellTime", DWELL_TIMES_MS)),
      [...(layout === "panel" ? [reflow] : []), this.#switch("Frame costs", "showStats"), ...unhide, done],
    ];
  }

  #main(): Cell[][] {
    const hud = this.#hud;
    const { session } = hud;
    const video = findVideo(session);
    const watch = (): void => {
      this.#dismiss();
      if (video) withChunk(hud, "widgets", ({ showVideoScreen }) => showVideoScreen(hud, video));
    };
    const address = (): void => {
      this.#dismiss();
      askAddress(hud);
    };
    const rows: Cell[][] = [
      [
        { label: "Back", icon: ICONS.back, isDisabled: history.length < 2, press: () => this.#goBack() },
        {
          label: "Forward",
          icon: ICONS.forward,
          isDisabled: history.length < 2,
          press: () => leaveIfAgreed(hud, "Go forward", () => history.forward()),
        },
        { label: "Reload", icon: ICONS.reload, press: () => leaveIfAgreed(hud, "Reload", () => location.reload()) },
        { label: "Address", icon: ICONS.address, press: address },
        {
          label: "Reader",
          icon: ICONS.reader,
          isOn: this.#closeReader !== undefined,
          isDisabled: session.layout === "scene",
          press: () => this.#toggleReader(),
        },
        { label: "Video", icon: ICONS.video, isDisabled: !video, press: watch },
        {
          label: "Step out",
          icon: ICONS.stepOut,
          press: () => withChunk(hud, "widgets", ({ stepOut }) => stepOut(hud)),
        },
      ],
      [
        { label: "Recentre", icon: ICONS.recenter, press: () => this.#recenter("upright") },
        { label: "Lie down", icon: ICONS.recline, press: () => this.#recenter("reclined") },
        { ...this.#switch("Dwell", "dwell"), icon: ICONS.dwell, alwaysDwells: !session.config.dwell },
        { label: "View", icon: ICONS.view, press: () => this.turnTo("view") },
        ...(viewerInEffect(session.config)
          ? [{ label: "Lenses", icon: ICONS.lenses, press: () => this.turnTo("lenses") }]
          : []),
        pointerTile(hud, this.#dismiss),
        { label: "Exit", icon: ICONS.exit, press: () => leaveIfAgreed(hud, "Exit", () => session.stop()) },
      ],
    ];
    return rows.map((row) => row.map((cell) => ({ ...cell, look: "tile" })));
  }

  #switch(label: string, name: "dwell" | "showStats" | "lensCorrection"): Cell {
    const isOn = this.#hud.session.config[name];
    return { label, isOn, press: () => this.#choose({ [name]: !isOn }) };
  }

  #choose(changes: Partial<Config>): void {
    const { session } = this.#hud;
    session.configure(changes);
    session.host.saveSettings(changes, session.head.wasSteeredByPage).catch((error: unknown) => {
      const [place, advice] = [Object.keys(changes).join(), "The choice holds until VR ends."];
      session.problems.report({ code: "settings-not-saved", place, cause: messageOf(error), advice });
    });
  }

  #goBack(): void {
    if (this.#closeReader) this.#closeReader();
    else leaveIfAgreed(this.#hud, "Go back", () => history.back());
  }

  #toggleReader(): void {
    if (this.#closeReader) return this.#closeReader();
    this.#dismiss();
    const forget = (): void => {
      this.#closeReader = undefined;
    };
    withChunk(this.#hud, "reader", ({ showReader }) => {
      this.#closeReader ??= showReader(this.#hud, forget);
    });
  }

  #recenter(posture: Posture): void {
    this.#dismiss();
    this.#stopCountdown?.();
    this.#stopCountdown = recenterAfterCountdown(this.#hud, posture);
  }
}
