import { createHtml, listen, type Undo, undoAll } from "../../../core/index.ts";
import type { Engine } from "../../../runtime/index.ts";
import type { LeafAddress } from "../../protocol/meshes.ts";
import { followSessions } from "../follow-sessions.ts";
import type { Meshes } from "../meshes/meshes.ts";
import { POLYCSS_MESH, POLYCSS_TAGS } from "../meshes/polycss-mesh.ts";
import { elementAt } from "./element-at.ts";
import { styleLeaves } from "./leaf-sheet.ts";
import type { Outliner } from "./outliner.ts";

const POLYCSS_LEAF = `${POLYCSS_MESH} :is(${Object.keys(POLYCSS_TAGS)})`;
const PICKING_CSS = `${POLYCSS_LEAF} { pointer-events: auto !important; } * { cursor: crosshair !important; }`;
/** The page must not take a pick for a click of its own. */
const TAKEN = ["pointermove", "pointerdown", "pointerup", "mousedown", "mouseup", "click"];

/** The engine leaves the pointer alone over a touch control, so under this one a pick is no gaze click. */
function coverStage(root: HTMLElement): Undo {
  const cover = root.appendChild(createHtml(document, "div"));
  cover.style.cssText = "position: absolute; inset: 0; cursor: crosshair";
  cover.setAttribute("data-vr-touch", "");
  return () => cover.remove();
}

/** Lets the user point at a leaf in the page. */
export class Picker {
  #engine: Engine;
  #meshes: Meshes;
  #outliner: Outliner;
  #finish: ((picked: LeafAddress | null) => void) | null = null;

  constructor(engine: Engine, meshes: Meshes, outliner: Outliner) {
    this.#engine = engine;
    this.#meshes = meshes;
    this.#outliner = outliner;
  }

  readonly cancel: Undo = () => this.#finish?.(null);

  pick(): Promise<LeafAddress | null> {
    this.cancel();
    const options = { capture: true };
    const cancelOnEscape = ({ key, isTrusted }: KeyboardEvent): boolean => {
      const cancels = isTrusted && key === "Escape";
      if (cancels) this.cancel();
      return cancels;
    };
    const undo = undoAll(
      followSessions(this.#engine, ({ stage, gaze }) =>
        undoAll(
          coverStage(stage.root),
          stage.inertControlTouched.on((_, event) => this.#onPointer(event)),
          gaze.addKeyHandler(cancelOnEscape),
        ),
      ),
      styleLeaves(this.#meshes, PICKING_CSS),
      this.#engine.toggled.on(this.cancel),
      listen<KeyboardEvent>(window, "keydown", cancelOnEscape, options),
      ...TAKEN.map((type) => listen<MouseEvent>(window, type, (event) => this.#onPointer(event), options)),
    );
    return new Promise((resolve) => {
      this.#finish = (picked) => {
        this.#finish = null;
        undo();
        this.#outliner.show(null);
        resolve(picked);
      };
    });
  }

  #onPointer(event: MouseEvent): void {
    if (!event.isTrusted) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (event.type !== "pointermove" && event.type !== "click") return;
    const leaf = elementAt(this.#engine, event.clientX, event.clientY)?.closest(`[data-vr-leaf], ${POLYCSS_LEAF}`);
    const address = leaf ? this.#meshes.addressOf(leaf) : null;
    if (event.type === "click" && address) this.#finish?.(address);
    else this.#outliner.show(address);
  }
}
