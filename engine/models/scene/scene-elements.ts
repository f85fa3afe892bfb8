import { isElement } from "../../core/dom/nodes.ts";
import { Attributes } from "./attributes.ts";
import type { Behavior, Kind } from "./kind.ts";
import { Mesh } from "./mesh.ts";
import { POLYCSS_SCENE } from "./polycss-drawing.ts";
import type { Scene } from "./scene.ts";
import { reportUnsupported } from "./unsupported.ts";

interface Entry {
  behavior: Behavior;
  mesh?: Mesh;
}

/** These change how an element is styled, not what it draws. */
const IGNORED_ATTRIBUTES = new Set<string | null>(["style", "class"]);

/** Keeps a scene in step with its elements. It observes them, because a content script cannot define them. */
export class SceneElements {
  meshes: Mesh[] = [];
  #scene: Scene;
  #kinds: ReadonlyMap<string, Kind>;
  #entries = new Map<Element, Entry>();
  #observer = new MutationObserver((records) => this.#note(records));
  #due = new Set<Element>();
  #needsScan = true;

  constructor(scene: Scene, kinds: ReadonlyMap<string, Kind>) {
    this.#scene = scene;
    this.#kinds = kinds;
    this.#due.add(scene.element);
  }

  meshOf(element: Element): Mesh | undefined {
    return this.#entries.get(element)?.mesh;
  }

  behaviorOf(element: Element): Behavior | undefined {
    return this.#entries.get(element)?.behavior;
  }

  /** Reads an element again although no attribute has changed. */
  refresh(element: Element): void {
    this.#due.add(element);
    this.#scene.env.wake();
  }

  /** Applies every change so far. */
  sync(): void {
    this.#note(this.#observer.takeRecords());
    if (this.#needsScan) this.#scan();
    const due = [...this.#due];
    this.#due.clear();
    const scene = this.#scene;
    if (due.includes(scene.element) || due.includes(scene.cameraElement)) scene.readAttributes();
    // Meshes take defaults from the scene.
    const affected = due.includes(scene.element)
      ? new Set([...due, ...this.meshes.map(({ element }) => element)])
      : due;
    for (const element of affected) {
      const { mesh, behavior } = this.#entries.get(element) ?? {};
      if (due.includes(element)) reportUnsupported(element, scene.env.problems);
      mesh?.readAttributes();
      behavior?.update?.();
    }
    if (due.length > 0) scene.moved();
  }

  /** Says whether any element wants another frame. */
  advance(timeMs: number): boolean {
    let wantsMore = false;
    for (const { behavior, mesh } of this.#entries.values()) {
      mesh?.player.advance(timeMs);
      if (behavior.advance?.(timeMs)) wantsMore = true;
    }
    return wantsMore;
  }

  dispose(): void {
    this.#observer.disconnect();
    for (const element of this.#entries.keys()) this.#remove(element);
    this.meshes = [];
  }

  #note(records: MutationRecord[]): void {
    const isThePages = (node: Node): boolean => isElement(node) && !node.localName.startsWith("vr");
    for (const { type, target, attributeName, addedNodes, removedNodes } of records) {
      if (type === "attributes") {
        // The page's own PolyCSS keeps its camera there.
        if ((target as Element).matches(POLYCSS_SCENE)) this.#due.add(this.#scene.cameraElement);
        else if (!IGNORED_ATTRIBUTES.has(attributeName)) this.#due.add(target as Element);
      } else if (isThePages(target) && [...addedNodes, ...removedNodes].some(isThePages)) this.#needsScan = true;
    }
    if (this.#needsScan || this.#due.size > 0) this.#scene.env.wake();
  }

  #scan(): void {
    this.#needsScan = false;
    const scene = this.#scene;
    const { element: root, cameraElement } = scene;
    const selector = [...this.#kinds.keys()].filter((name) => name.startsWith("poly-")).join();
    const found = scene.isBox
      ? [root]
      : [...root.querySelectorAll(selector)].filter((each) => each.closest("poly-scene") === root);
    const present = new Set(found);
    for (const element of this.#entries.keys()) if (!present.has(element)) this.#remove(element);
    for (const element of found) if (!this.#entries.has(element)) this.#add(element);
    this.meshes = found.flatMap((element) => this.meshOf(element) ?? []);
    for (const mesh of this.meshes)
      mesh.parent = this.meshOf(mesh.element.parentElement?.closest("poly-mesh") as Element);
    // Not the whole subtree's attributes: that would make a record for every write to a leaf.
    for (const element of [...found, cameraElement, root]) this.#observer.observe(element, { attributes: true });
    if (!scene.isBox) {
      this.#observer.observe(root, { attributes: true, childList: true });
      for (const element of root.querySelectorAll(
        ":not(vrview, vrmesh, vrmesh *, vrframe, vrframe *, .polycss-scene *)",
      )) {
        const attributes = present.has(element) || element.matches(POLYCSS_SCENE);
        this.#observer.observe(element, { attributes, childList: true });
        if (!this.#kinds.has(element.localName)) reportUnsupported(element, scene.env.problems);
      }
    }
    if (root.querySelector(POLYCSS_SCENE)) this.#due.add(root);
    scene.changed();
  }

  #add(element: Element): void {
    const kind = this.#kinds.get(element.localName);
    if (!kind) return;
    if ("draws" in kind) {
      const mesh = new Mesh(element, this.#scene);
      this.#entries.set(element, { mesh, behavior: kind.draws(mesh) });
    } else
      this.#entries.set(element, {
        behavior: kind.acts(new Attributes(element, this.#scene.env.problems), this.#scene),
      });
    this.#due.add(element);
  }

  #remove(element: Element): void {
    const { behavior, mesh } = this.#entries.get(element) ?? {};
    this.#entries.delete(element);
    behavior?.dispose?.();
    mesh?.clear();
  }
}
