import type { Undo } from "../../core/undo.ts";
import { isUsable, toCss } from "../../math/matrix.ts";
import type { Leaf, Style } from "../../mesh/projection/body.ts";
import type { Mode } from "../../mesh/projection/leaf-attributes.ts";
import { Projector } from "../../mesh/projection/projected-leaves.ts";
import type { Steps } from "../../mesh/projection/steps.ts";
import type { Layer } from "../scene/layers.ts";
import type { Mesh } from "../scene/mesh.ts";
import { Buttons } from "./buttons.ts";
import { LayerView } from "./layer-view.ts";
import { createOwn, Styled, writeAttribute } from "./leaves/write-style.ts";
import { keepMotionOnMainThread } from "./main-thread-motion.ts";
import { cropPicture, type Framing, type Look } from "./sight.ts";
import type { Site } from "./site.ts";

export interface Frame {
  layers: Layer[];
  mode: Mode;
  isMoving: boolean;
}

/** A frame as one site is to show it. */
export interface Picture extends Frame, Look {
  framing: Framing;
  /** For each layer, from back to front. Live layers make their own. */
  leaves: Leaf[][];
}

function planeStyle({ plane, picture }: Framing, isClipped: boolean): Style {
  return {
    ...(plane && { transform: toCss(plane) }),
    ...(picture && { width: `${picture.width}px`, height: `${picture.height}px` }),
    // The boxes of leaves reach beyond the picture, which triples what the software compositor takes to draw it.
    ...(isClipped && { overflow: "clip" }),
  };
}

/** All that one scene adds to one site. Removing it leaves the site as it was. */
export class View {
  readonly element: HTMLElement;
  readonly buttons: Buttons;
  readonly layers = new Map<object, LayerView>();
  #plane: Styled;
  #slot: Element | undefined;
  /** Empty likenesses of mesh elements, so that a page's rules for their leaves still match on our plane. */
  #likenesses = new Map<Mesh, Element>();
  #freeMotion: Undo | undefined;
  #projector: Projector | undefined;

  constructor(
    readonly site: Site,
    readonly host: HTMLElement,
  ) {
    const owner = host.ownerDocument;
    this.element = createOwn(owner, "vrview");
    this.#plane = new Styled(createOwn(owner, "vrplane"));
    this.buttons = new Buttons(owner, site.isVr);
    this.element.append(this.#plane.element, this.buttons.element);
    host.append(this.element);
    // A page's own element may have a shadow root that shows none of its children. Only a copy of it gets here.
    const { shadowRoot } = host;
    if (shadowRoot && !this.element.assignedSlot) this.#slot = shadowRoot.appendChild(owner.createElement("slot"));
  }

  /** False once the page, or the mirror, has taken any of it out. */
  get isIntact(): boolean {
    return (
      this.element.parentNode === this.host && [...this.layers.values()].every(({ group }) => group.element.isConnected)
    );
  }

  get leafCount(): number {
    return [...this.layers.values()].reduce((sum, { group }) => sum + group.count, 0);
  }

  /** Only works things out, so it may be spread over frames. */
  *compose(frame: Frame, { subject, sight }: Look): Steps<Picture> {
    const layers = isUsable(sight.camera) && isUsable(sight.plane ?? sight.live) ? frame.layers : [];
    const bodies = frame.mode === "projected" ? layers.map(({ body }) => body) : [];
    const framing = cropPicture(sight, bodies);
    const projector = this.#projector ?? new Projector();
    // When a lone body changes there is nothing to reuse, so nothing is kept for it.
    this.#projector = bodies.length > 1 ? projector : undefined;
    const leaves = yield* projector.project(bodies, { ...framing, isMoving: frame.isMoving });
    return { ...frame, layers, subject, sight, framing, leaves };
  }

  /** Gives the number of projected leaves that it had to write. */
  draw({ layers, mode, isMoving, subject, sight, framing, leaves }: Picture): number {
    const { scene } = subject;
    this.#holdMotion(isMoving && mode === "projected" && !!sight.plane);
    const views = this.#mount(layers, scene.isBox || this.site.isWorld);
    for (const element of [this.element, this.#plane.element]) writeAttribute(element, "data-vr-mode", mode);
    const takesKeys =
      !this.site.isVr &&
      scene.element.querySelector(
        ":scope > :is(poly-orbit-controls, poly-map-controls, poly-first-person-controls, poly-transform-controls, poly-select)",
      );
    writeAttribute(this.element, "tabindex", takesKeys ? "0" : null);
    this.#plane.style =
      mode === "projected" && layers.length > 0 ? planeStyle(framing, isMoving && framing !== sight) : {};
    let written = 0;
    for (const [index, view] of views.entries()) {
      if (mode === "live") view.drawLive(sight.live, isMoving);
      else written += view.drawProjected(leaves[index], isMoving);
    }
    this.buttons.draw(subject, sight);
    return written;
  }

  /** The elements around a mesh's leaves that the mirror does not know of. */
  likenessOf(mesh: Mesh): Element | undefined {
    return this.#likenesses.get(mesh);
  }

  remove(): void {
    for (const view of this.layers.values()) view.remove();
    this.element.remove();
    this.#slot?.remove();
    this.#holdMotion(false);
  }

  /** Only in the eyes: the page's own animations are not ours to touch. */
  #holdMotion(isHeld: boolean): void {
    if (isHeld && this.site.isVr) this.#freeMotion ??= keepMotionOnMainThread(this.host);
    else {
      this.#freeMotion?.();
      this.#freeMotion = undefined;
    }
  }

  #mount(layers: Layer[], isOnPlane: boolean): LayerView[] {
    const keys = new Set(layers.map(({ key }) => key));
    for (const [key, view] of this.layers) {
      if (keys.has(key)) continue;
      view.remove();
      this.layers.delete(key);
    }
    const meshes = new Set(layers.map(({ source }) => source?.mesh));
    for (const [mesh, likeness] of this.#likenesses) {
      if (!meshes.has(mesh) && this.#likenesses.delete(mesh)) likeness.remove();
    }
    return layers.map((layer) => {
      const view = this.layers.get(layer.key) ?? new LayerView(this.host.ownerDocument, layer);
      view.layer = layer;
      this.layers.set(layer.key, view);
      const holder = this.#holderOf(layer.source?.mesh, isOnPlane);
      if (view.group.element.parentNode !== holder) holder.append(view.group.element);
      return view;
    });
  }

  #holderOf(mesh: Mesh | undefined, isOnPlane: boolean): Element {
    const plane = this.#plane.element;
    if (!mesh) return isOnPlane ? plane : this.host;
    const copy = this.site.copyOf(mesh.element);
    if (!copy || copy === this.host) return plane;
    if (!isOnPlane) return copy;
    const likeness = this.#likenesses.get(mesh) ?? plane.appendChild(plane.ownerDocument.createElement(copy.localName));
    this.#likenesses.set(mesh, likeness);
    for (const name of ["id", "class"]) writeAttribute(likeness, name, mesh.element.getAttribute(name));
    return likeness;
  }
}
