import type { Undo } from "../../core/undo.ts";
import { IDENTITY, invert, isUsable, multiply, toCss } from "../../math/matrix.ts";
import { meanOf, type Vec3 } from "../../math/vector.ts";
import type { Leaf, Style } from "../../mesh/projection/body.ts";
import type { Mode } from "../../mesh/projection/leaf-attributes.ts";
import { Projector } from "../../mesh/projection/projected-leaves.ts";
import { slideLeaves, slideShare } from "../../mesh/projection/slide-leaves.ts";
import type { Steps } from "../../mesh/projection/steps.ts";
import type { Mesh } from "../scene/mesh.ts";
import type { SceneBody } from "../scene/scene-bodies.ts";
import { Buttons } from "./buttons.ts";
import { Embeds } from "./embeds.ts";
import { cropPicture, type Framing, type Measurement, planeChange } from "./eye-projection.ts";
import { Hotspots } from "./hotspots.ts";
import { LeafGroup } from "./leaves/leaf-group.ts";
import { createOwn, Styled, writeAttribute } from "./leaves/write-style.ts";
import { keepMotionOnMainThread } from "./main-thread-motion.ts";
import type { RenderTarget } from "./render-target.ts";

export interface DrawList {
  bodies: SceneBody[];
  mode: Mode;
  isMoving: boolean;
}

/** A frame as one render target is to show it. */
export interface Composition extends DrawList, Measurement {
  framing: Framing;
  /** For each body, from back to front. Live bodies make their own. */
  leaves: Leaf[][];
  /** Of its view plan, if it has one. */
  eye?: number;
}

/** Which of a view plan's eyes a render target is, and the plane that its leaves were placed on. */
export interface PlannedEye {
  eye: number;
  framing: Framing;
}

export function planeStyle({ plane, picture }: Framing, isClipped: boolean): Style {
  return {
    ...(plane && { transform: toCss(plane) }),
    ...(picture && { width: `${picture.width}px`, height: `${picture.height}px` }),
    // The boxes of leaves reach beyond the picture, which triples what the software compositor takes to draw it.
    ...(isClipped && { overflow: "clip" }),
  };
}

/** All that one scene adds to one render target. Removing it leaves the render target as it was. */
export class SceneView {
  readonly element: HTMLElement;
  readonly buttons: Buttons;
  readonly groups = new Map<object, LeafGroup>();
  #plane: Styled;
  #embeds: Embeds;
  #hotspots = new Hotspots();
  #slot: Element | undefined;
  /** Empty stand-ins of mesh elements, so that a page's rules for their leaves still match on our plane. */
  #standIns = new Map<Mesh, Element>();
  #freeMotion: Undo | undefined;
  #projector: Projector | undefined;
  #shown: { framing: Framing; anchor: Vec3; isClipped: boolean; eye?: number; atLimit: Set<LeafGroup> } | undefined;

  constructor(
    readonly target: RenderTarget,
    readonly host: HTMLElement,
  ) {
    const owner = host.ownerDocument;
    this.element = createOwn(owner, "vrview");
    this.#plane = new Styled(createOwn(owner, "vrplane"));
    this.#embeds = new Embeds(target);
    this.buttons = new Buttons(owner, target.isVr);
    this.element.append(this.#plane.element, this.buttons.element);
    host.append(this.element);
    // A page's own element may have a shadow root that shows none of its children. Only a copy of it gets here.
    const { shadowRoot } = host;
    if (shadowRoot && !this.element.assignedSlot) this.#slot = shadowRoot.appendChild(owner.createElement("slot"));
  }

  /** False once the page, or the mirror, has taken any of it out. */
  get isIntact(): boolean {
    return (
      this.element.parentNode === this.host &&
      this.#embeds.isIntact &&
      [...this.groups.values()].every((group) => group.element.isConnected)
    );
  }

  get leafCount(): number {
    return [...this.groups.values()].reduce((sum, group) => sum + group.count, 0);
  }

  /** Only works things out, so it may be spread over frames. */
  *compose(list: DrawList, { sceneBox, projection }: Measurement, planned?: PlannedEye): Steps<Composition> {
    const bodies = isUsable(projection.camera) && isUsable(projection.plane ?? projection.live) ? list.bodies : [];
    const projected = list.mode === "projected" ? bodies.filter(({ leaves }) => !leaves) : [];
    const framing = planned?.framing ?? cropPicture(projection, projected);
    const projector = this.#projector ?? new Projector();
    // When a lone body changes there is nothing to reuse, so nothing is kept for it.
    this.#projector = projected.length > 1 ? projector : undefined;
    const made = yield* projector.project(projected, { ...framing, isMoving: list.isMoving });
    const leaves = bodies.map((body) => body.leaves?.[planned?.eye ?? 0] ?? made.shift() ?? []);
    return { ...list, bodies, sceneBox, projection, framing, leaves, eye: planned?.eye };
  }

  /** Gives the number of projected leaves that it had to write. */
  draw({ bodies, mode, isMoving, sceneBox, projection, framing, leaves, eye }: Composition): number {
    const { scene } = sceneBox;
    this.#holdMotion(isMoving && mode === "projected" && !!projection.plane);
    const groups = this.#mount(bodies, scene.isBox || this.target.isWorld);
    for (const element of [this.element, this.#plane.element]) writeAttribute(element, "data-vr-mode", mode);
    const takesKeys =
      !this.target.isVr &&
      scene.element.querySelector(
        ":scope > :is(poly-orbit-controls, poly-map-controls, poly-first-person-controls, poly-transform-controls, poly-select)",
      );
    writeAttribute(this.element, "tabindex", takesKeys ? "0" : null);
    const isClipped = isMoving && framing !== projection && !bodies.some((body) => body.leaves);
    this.#shown =
      mode === "projected" && bodies.length > 0
        ? { framing, isClipped, anchor: meanOf(sceneBox.corners), eye: isMoving ? eye : undefined, atLimit: new Set() }
        : undefined;
    this.#plane.style = this.#shown ? planeStyle(framing, isClipped) : {};
    let written = 0;
    for (const [index, group] of groups.entries()) {
      if (mode === "live") group.drawLive(projection.live, isMoving);
      else written += group.drawProjected(leaves[index], isMoving);
    }
    if (mode === "live") this.#embeds.place(bodies, projection.live, undefined);
    else this.#embeds.place(bodies, framing.camera, leaves);
    this.buttons.draw(sceneBox, projection);
    this.#hotspots.place({ sceneBox, projection });
    return written;
  }

  /** Keeps the last picture in place while the scene moves on. With `slides`, a view plan's leaves also follow it. */
  follow({ projection, sceneBox }: Measurement, slides: boolean): void {
    if (!this.#shown) return;
    const { framing, anchor, isClipped, eye, atLimit } = this.#shown;
    const change = planeChange(framing, anchor, projection);
    const plane = (framing.plane || projection.plane) && multiply(projection.plane ?? IDENTITY, change);
    if (!plane || isUsable(plane)) this.#plane.style = planeStyle({ ...framing, plane }, isClipped);
    if (!slides || eye === undefined) return;
    const place = sceneBox.scene.placer(sceneBox.size);
    for (const group of this.groups.values()) {
      const { leaves, source, matrix } = group.body;
      if (!leaves || !source) continue;
      const now = multiply(invert(change), projection.camera, place(source.mesh));
      const since = multiply(now, invert(multiply(framing.camera, matrix)));
      // Leaves that have gone as far as they can would be painted again for nothing.
      const isAtLimit = slideShare(leaves[eye], since) < 1;
      if (!isUsable(since) || (isAtLimit && atLimit.has(group))) continue;
      if (isAtLimit) atLimit.add(group);
      else atLimit.delete(group);
      group.drawProjected(slideLeaves(leaves[eye], since), true);
    }
  }

  /** The elements around a mesh's leaves that the mirror does not know of. */
  standInOf(mesh: Mesh): Element | undefined {
    return this.#standIns.get(mesh);
  }

  remove(): void {
    for (const group of this.groups.values()) group.remove();
    this.#embeds.place([], IDENTITY, undefined);
    this.#hotspots.remove();
    this.element.remove();
    this.#slot?.remove();
    this.#holdMotion(false);
  }

  /** Only in the eyes: the page's own animations are not ours to touch. */
  #holdMotion(isHeld: boolean): void {
    if (isHeld && this.target.isVr) this.#freeMotion ??= keepMotionOnMainThread(this.host);
    else {
      this.#freeMotion?.();
      this.#freeMotion = undefined;
    }
  }

  #mount(bodies: SceneBody[], isOnPlane: boolean): LeafGroup[] {
    const keys = new Set(bodies.map(({ key }) => key));
    for (const [key, group] of this.groups) {
      if (keys.has(key)) continue;
      group.remove();
      this.groups.delete(key);
    }
    const meshes = new Set(bodies.map(({ source }) => source?.mesh));
    for (const [mesh, standIn] of this.#standIns) {
      if (!meshes.has(mesh) && this.#standIns.delete(mesh)) standIn.remove();
    }
    return bodies.map((body) => {
      const group = this.groups.get(body.key) ?? new LeafGroup(this.host.ownerDocument, body);
      group.body = body;
      this.groups.set(body.key, group);
      const holder = this.#holderOf(body.source?.mesh, isOnPlane);
      if (group.element.parentNode !== holder) holder.append(group.element);
      return group;
    });
  }

  #holderOf(mesh: Mesh | undefined, isOnPlane: boolean): Element {
    const plane = this.#plane.element;
    if (!mesh) return isOnPlane ? plane : this.host;
    const copy = this.target.copyOf(mesh.element);
    if (!copy || copy === this.host) return plane;
    if (!isOnPlane) return copy;
    const standIn = this.#standIns.get(mesh) ?? plane.appendChild(plane.ownerDocument.createElement(copy.localName));
    this.#standIns.set(mesh, standIn);
    for (const name of ["id", "class"]) writeAttribute(standIn, name, mesh.element.getAttribute(name));
    return standIn;
  }
}
