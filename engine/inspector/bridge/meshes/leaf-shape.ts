import { styleOf } from "../../../core/index.ts";

export type Corner = [x: number, y: number];

const LENGTH = /-?[\d.]+(?:e[-+]?\d+)?%?/g;

function pixels(length: string, whole: number): number {
  return (Number.parseFloat(length) || 0) * (length.endsWith("%") ? whole / 100 : 1);
}

/** Reads `polygon()`, and a `path()` of straight lines. */
function loopsOf(shape: string, width: number, height: number): Corner[][] | null {
  const inside = /^(?:polygon|path)\(([^)]*)\)/.exec(shape)?.[1];
  if (!inside) return null;
  const loops = inside.split("M").map((loop): Corner[] => {
    const lengths = loop.match(LENGTH) ?? ([] as string[]);
    return lengths.flatMap((x, at): Corner[] =>
      at % 2 ? [] : [[pixels(x, width), pixels(lengths[at + 1] ?? "", height)]],
    );
  });
  return loops.filter((loop) => loop.length > 2);
}

/** A box whose rounded corners are cut straight. */
function bevelled(style: CSSStyleDeclaration, width: number, height: number): Corner[] {
  const corners = ["top-left", "top-right", "bottom-right", "bottom-left"].flatMap((name, index): Corner[] => {
    const [across = "0", down = across] = style.getPropertyValue(`border-${name}-radius`).split(" ");
    const [x, y] = [name.endsWith("left") ? 0 : width, name.startsWith("top") ? 0 : height];
    const ends: Corner[] = [
      [x, Math.abs(y - pixels(down, height))],
      [Math.abs(x - pixels(across, width)), y],
    ];
    return index % 2 ? ends.reverse() : ends;
  });
  return corners.filter(([x, y], index) => corners.findIndex((other) => other[0] === x && other[1] === y) === index);
}

/** The outlines that a leaf paints, in its own border box, whichever way CSS is made to draw them. */
export function leafShape(leaf: Element): Corner[][] {
  const style = styleOf(leaf);
  const { offsetWidth: width, offsetHeight: height } = leaf as HTMLElement;
  const cut =
    loopsOf(style.clipPath, width, height) ??
    loopsOf(getComputedStyle(leaf, "::before").clipPath, width, height) ??
    loopsOf(style.getPropertyValue("border-shape"), width, height);
  if (cut) return cut;
  if (leaf.clientWidth > 0 || pixels(style.borderBottomWidth, 0) === 0) return [bevelled(style, width, height)];
  // The bottom border of an empty box.
  const apex: Corner = [leaf.clientLeft, leaf.clientTop];
  return [[apex, [width, height], [0, height]]];
}
