import type { Model } from "../../mesh/model.ts";
import type { Camera } from "../../mesh/projection/placement.ts";
import { type Shape, shapeModel } from "../../mesh/shapes/index.ts";
import type { Presentation } from "../presentation.ts";
import type { Scene } from "../scene/scene.ts";
import { type MeshOptions, type SceneOptions, writeAttributes } from "./attribute-types.ts";
import { MeshHandle } from "./mesh-handle.ts";
import { type RenderStats, sumStats } from "./stats.ts";

export class SceneHandle {
  #presentation: Presentation;

  /** `element` is the `<poly-scene>`. */
  constructor(
    readonly element: Element,
    presentation: Presentation,
  ) {
    this.#presentation = presentation;
  }

  /** As it is now, after any moves by controls. */
  get camera(): Camera {
    return structuredClone(this.#scene.camera);
  }

  get meshes(): MeshHandle[] {
    return this.#scene.meshes
      .filter(({ role }) => role === "content")
      .map(({ element }) => new MeshHandle(element, this.#presentation));
  }

  /** Adds a `<poly-mesh>` for a file's address, a model from `loadMesh`, or a shape. */
  add(source: string | Model | Shape, attributes: MeshOptions = {}): MeshHandle {
    const element = this.element.ownerDocument.createElement("poly-mesh");
    if (typeof source === "string") element.setAttribute("src", source);
    else this.#presentation.env.supplied.set(element, "faces" in source ? shapeModel(source) : source);
    writeAttributes(element, attributes);
    this.element.append(element);
    return new MeshHandle(element, this.#presentation);
  }

  set(attributes: SceneOptions): this {
    writeAttributes(this.element, attributes);
    return this;
  }

  aim(camera: Partial<Camera>): this {
    const numbers = Object.values(camera).flat();
    if (!numbers.every(Number.isFinite))
      throw new RangeError(`A camera takes finite numbers, not ${JSON.stringify(camera)}.`);
    this.#scene.aim(camera);
    return this;
  }

  /** Goes to the `<poly-viewpoint>` of that name. */
  jumpTo(name: string): void {
    const viewpoint = [...this.element.querySelectorAll<HTMLElement>("poly-viewpoint")].find(
      (each) => each.getAttribute("name") === name,
    );
    if (!viewpoint) throw new RangeError(`The scene has no viewpoint named "${name}".`);
    this.#presentation.flush();
    viewpoint.click();
  }

  stats(): RenderStats {
    return sumStats(this.#presentation.inspect(this.#scene));
  }

  /** Takes the scene out of the page, with its camera. */
  remove(): void {
    this.#scene.cameraElement.remove();
  }

  get #scene(): Scene {
    return this.#presentation.sceneAround(this.element);
  }
}
