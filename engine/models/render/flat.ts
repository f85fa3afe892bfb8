import { ancestry } from "../../core/dom/nodes.ts";
import { Cleanup, listen, type Undo, undoAll } from "../../core/undo.ts";
import type { Scene } from "../scene/scene.ts";
import { fade } from "./fade.ts";
import { pageProjection } from "./page-projection.ts";
import { HEARTBEAT_MS, RenderLoop } from "./render-loop.ts";

const STIRRING_EVENTS = ["animationstart", "transitionrun", "scroll", "resize", "pointerover"];

/** Draws scenes on the page itself. It asks for frames only while something is going on. */
export class FlatRendering {
  readonly renderLoop = new RenderLoop(
    [{ copyOf: (live) => live as HTMLElement, projection: pageProjection, isVr: false, isWorld: false }],
    {
      fade: (scene, change) => fade([scene.cameraElement], change),
    },
  );
  #cleanup = new Cleanup();
  #request: number | undefined;

  constructor() {
    const heartbeat = setInterval(() => this.renderLoop.renderers.size > 0 && this.wake(), HEARTBEAT_MS);
    this.#cleanup.add(
      ...STIRRING_EVENTS.map((type) => listen(window, type, this.#stir, { capture: true, passive: true })),
      visualViewport ? listen(visualViewport, "resize", this.#stir) : () => {},
      () => clearInterval(heartbeat),
      () => cancelAnimationFrame(this.#request ?? 0),
    );
  }

  readonly stop: Undo = this.#cleanup.run;

  readonly wake = (): void => {
    if (this.#cleanup.done) return;
    this.#request ??= requestAnimationFrame((timeMs) => {
      this.#request = undefined;
      if (this.renderLoop.step(timeMs)) this.wake();
    });
  };

  show(scene: Scene): Undo {
    const [resizes, changes] = [new ResizeObserver(this.#stir), new MutationObserver(this.#stir)];
    resizes.observe(scene.element);
    for (const element of ancestry(scene.element)) changes.observe(element, { attributes: true });
    changes.observe(scene.element, { attributes: true, childList: true });
    return undoAll(
      this.renderLoop.show(scene),
      () => resizes.disconnect(),
      () => changes.disconnect(),
    );
  }

  readonly #stir = (): void => {
    if (this.renderLoop.renderers.size === 0) return;
    this.renderLoop.stir();
    this.wake();
  };
}
