import { type Undo, undoAll } from "../../core/undo.ts";
import type { SceneEnvironment } from "./environment.ts";
import type { Kind } from "./kind.ts";
import { Scene } from "./scene.ts";

/** A page's scenes. Each lives for as long as the flat page or a session holds it. */
export class Scenes {
  /** Every element of ours that can be the root of a scene. */
  readonly selector: string;
  #held = new Map<Element, { scene: Scene; holders: number; end: Undo }>();

  constructor(
    private readonly env: SceneEnvironment,
    private readonly kinds: ReadonlyMap<string, Kind>,
    /** Starts what lasts as long as a scene does. */
    private readonly begin: (scene: Scene) => Undo,
  ) {
    const drawn = [...kinds].filter(
      ([name, kind]) => "draws" in kind && /^poly-(?!.*(helper|controls|iframe)$)/.test(name),
    );
    this.selector = `x-model, poly-scene, :is(${drawn.map(([name]) => name)}):not(poly-scene *)`;
  }

  get all(): Scene[] {
    return [...this.#held.values()].map(({ scene }) => scene);
  }

  /** The scene that an element is, or is part of. */
  around(element: Element): Scene | undefined {
    return (
      this.#held.get(element) ??
      this.#held.get(element.closest("poly-scene") ?? (element.querySelector("poly-scene") as Element))
    )?.scene;
  }

  hold(element: Element): { scene: Scene; release: Undo } {
    const held = this.#held.get(element) ?? this.#create(element);
    held.holders++;
    const release = undoAll(() => {
      held.holders--;
      // The mirror drops and copies a moved element in one go, and that need not load it again.
      queueMicrotask(() => this.#dropUnheld(element));
    });
    return { scene: held.scene, release };
  }

  #create(element: Element) {
    const scene = new Scene(element, this.env, this.kinds);
    const held = { scene, holders: 0, end: this.begin(scene) };
    this.#held.set(element, held);
    // Its files start to load now, not at the next frame.
    scene.elements.sync();
    return held;
  }

  #dropUnheld(element: Element): void {
    const held = this.#held.get(element);
    if (!held || held.holders > 0) return;
    this.#held.delete(element);
    held.end();
    held.scene.elements.dispose();
    if (this.#held.size === 0) this.env.service.close();
  }
}
