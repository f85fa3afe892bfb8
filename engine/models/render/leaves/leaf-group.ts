import { areClose, invert, type Matrix, multiply, toCss } from "../../../math/matrix.ts";
import type { Drawable, Leaf, Style } from "../../../mesh/projection/body.ts";
import { atlasStyle, leafAttributes, type Mode } from "../../../mesh/projection/leaf-attributes.ts";
import { liveLeaves, magnificationOf } from "../../../mesh/projection/live-leaves.ts";
import type { SceneBody } from "../../scene/scene-bodies.ts";
import { animateParts } from "./animate-parts.ts";
import { createOwn, NO_STYLE, Styled, writeAttribute, writeStyle } from "./write-style.ts";

interface Mounted {
  element: HTMLElement;
  leaf: Leaf;
  strategy: string;
  tiles: Styled[];
  /** The draw that last showed it. */
  round: number;
  isSpare: boolean;
}

interface WriteOptions {
  /** Leaves that are out of sight stay mounted, hidden, because they will soon be back. */
  keepSpares?: boolean;
  /** Gives each of the model's parts an element of its own, to be animated. */
  byPart?: boolean;
}

const keyOf = ({ polygon, back }: Pick<Leaf, "polygon" | "back">): number => (back ? ~polygon : polygon);

/** The leaves of one body in one eye. A polygon keeps its element from draw to draw. */
export class LeafGroup extends Styled {
  #parts = new Map<number, HTMLElement>();
  /** How many leaves show. */
  count = 0;
  #mounted = new Map<number, Mounted>();
  #round = 0;

  /** What the live leaves were built from. They then follow the mesh by one transform on their group. */
  #built: { from: unknown[]; paint: unknown; matrix: Matrix; magnification: number } | undefined;
  #animations: Animation[] = [];

  constructor(
    owner: Document,
    public body: SceneBody,
  ) {
    super(createOwn(owner, "vrmesh"));
  }

  /** Gives the number of leaves that it had to write. */
  drawProjected(leaves: Leaf[], isMoving: boolean): number {
    this.#built = undefined;
    this.#stopAnimations();
    this.#dress("projected", 1, {});
    this.element.toggleAttribute("data-vr-moving", isMoving);
    return this.#write(leaves, this.body.plan, { keepSpares: isMoving });
  }

  drawLive(prefix: Matrix, isMoving: boolean): void {
    const { body } = this;
    const player = body.source?.mesh.player;
    const isAnimated = !!player?.isPlaying && !body.vertices;
    const from = [body.plan, body.vertices, isAnimated && player.version];
    let built = this.#built;
    const isSame = built?.from.every((value, i) => value === from[i]);
    // At rest they are built afresh, to be lit for where they are now and sharp at the size they have now.
    if (!built || !isSame || (!isMoving && (built.paint !== body.paint || !areClose(built.matrix, body.matrix)))) {
      built = this.#built = { from, paint: body.paint, matrix: body.matrix, magnification: magnificationOf(body) };
      this.#stopAnimations();
      this.#write(liveLeaves(body), body.plan, { byPart: isAnimated, keepSpares: !!body.vertices });
    }
    this.element.removeAttribute("data-vr-moving");
    this.#dress("live", built.magnification, { transform: toCss(multiply(prefix, body.matrix, invert(built.matrix))) });
    if (isAnimated && this.#animations.length === 0) this.#animations = animateParts(this.#parts, player, built.matrix);
  }

  remove(): void {
    this.#stopAnimations();
    this.element.remove();
  }

  #dress(mode: Mode, magnification: number, style: Style): void {
    const { plan, atlasUrl, properties, source } = this.body;
    writeAttribute(this.element, "data-vr-mode", mode);
    this.element.toggleAttribute("data-vr-atlas", !!atlasUrl);
    this.element.toggleAttribute("data-vr-shadow", !source);
    this.element.toggleAttribute("data-vr-selected", !!source?.mesh.isSelected);
    this.style = { ...style, ...properties, ...(atlasUrl && atlasStyle(plan, atlasUrl, magnification)) };
  }

  #stopAnimations(): void {
    for (const animation of this.#animations.splice(0)) animation.cancel();
  }

  #write(leaves: Leaf[], plan: Drawable, { keepSpares = false, byPart = false }: WriteOptions = {}): number {
    if (byPart || this.#parts.size > 0) this.#clear();
    const round = ++this.#round;
    let written = 0;
    const added = this.element.ownerDocument.createDocumentFragment();
    for (const leaf of leaves) {
      const known = this.#mounted.get(keyOf(leaf));
      const mounted = known ?? this.#create(leaf, plan);
      if (!known) (byPart ? this.#partFor(plan.polygons[leaf.polygon].part) : added).append(mounted.element);
      if (update(mounted, leaf, plan)) written++;
      mounted.round = round;
    }
    for (const mounted of this.#mounted.values()) {
      const isSpare = mounted.round !== round;
      if (isSpare && !(keepSpares && mounted.leaf.polygon < plan.polygons.length)) {
        mounted.element.remove();
        this.#mounted.delete(keyOf(mounted.leaf));
      } else if (isSpare !== mounted.isSpare) mounted.element.toggleAttribute("data-vr-spare", isSpare);
      mounted.isSpare = isSpare;
    }
    if (added.firstChild) this.element.append(added);
    this.count = leaves.length;
    return written;
  }

  get shown(): { element: HTMLElement; polygon: number }[] {
    return [...this.#mounted.values()]
      .filter(({ isSpare }) => !isSpare)
      .map(({ element, leaf }) => ({ element, polygon: leaf.polygon }));
  }

  /** The elements that show a polygon: none when it is out of sight, and two for both sides of a live one. */
  elementsOf(polygon: number): HTMLElement[] {
    return [false, true].flatMap((back) => {
      const mounted = this.#mounted.get(keyOf({ polygon, back }));
      return mounted && !mounted.isSpare ? [mounted.element] : [];
    });
  }

  #clear(): void {
    this.element.replaceChildren();
    this.#parts.clear();
    this.#mounted.clear();
  }

  #create(leaf: Leaf, plan: Drawable): Mounted {
    const element = createOwn(this.element.ownerDocument, "vrleaf");
    const attributes = leafAttributes(leaf, plan);
    for (const name in attributes) element.setAttribute(name, attributes[name]);
    const blank = { ...leaf, style: NO_STYLE, paint: NO_STYLE };
    const mounted = { element, leaf: blank, strategy: attributes["data-vr-leaf"], tiles: [], round: 0, isSpare: false };
    this.#mounted.set(keyOf(leaf), mounted);
    return mounted;
  }

  #partFor(part: number): HTMLElement {
    const element = this.#parts.get(part) ?? this.element.appendChild(createOwn(this.element.ownerDocument, "vrpart"));
    this.#parts.set(part, element);
    return element;
  }
}

/** Says whether its shape or place changed. */
function update(mounted: Mounted, leaf: Leaf, plan: Drawable): boolean {
  const { element, leaf: before } = mounted;
  if (leaf === before) return false;
  const { strategy } = plan.polygons[leaf.polygon];
  if (strategy !== mounted.strategy) element.setAttribute("data-vr-leaf", strategy);
  if (leaf.cut !== before.cut) element.toggleAttribute("data-vr-cut", leaf.cut);
  const hasChanged = writeStyle(element, before.style, leaf.style);
  writeStyle(element, before.paint, leaf.paint);
  if (leaf.tiles || mounted.tiles.length > 0) updateTiles(mounted, leaf.tiles ?? []);
  mounted.leaf = leaf;
  mounted.strategy = strategy;
  return hasChanged;
}

function updateTiles({ element, tiles }: Mounted, styles: Style[]): void {
  for (const tile of tiles.splice(styles.length)) tile.element.remove();
  for (const [index, style] of styles.entries()) {
    tiles[index] ??= new Styled(element.appendChild(createOwn(element.ownerDocument, "vrtile")));
    tiles[index].style = style;
  }
}
