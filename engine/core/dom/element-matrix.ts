import { renderedParent, styleOf } from "./nodes.ts";

/** Where layout put an element's border box, with no transform counted. */
function layoutPosition(element: Element | null): [number, number] {
  let x = 0;
  let y = 0;
  let at = element;
  while (at && !("offsetLeft" in at)) at = renderedParent(at);
  for (let box = at as HTMLElement | null; box; box = box.offsetParent as HTMLElement | null) {
    x += box.offsetLeft + (box.offsetParent?.clientLeft ?? 0);
    y += box.offsetTop + (box.offsetParent?.clientTop ?? 0);
  }
  return [x, y];
}

/** Where layout put an element within its parent's border box. Each read costs microseconds, so the usual case is short. */
function positionIn(parent: Element | null, element: Element): [number, number] {
  const box = element as HTMLElement;
  if (parent && box.offsetParent === parent)
    return [box.offsetLeft + parent.clientLeft, box.offsetTop + parent.clientTop];
  const [inner, outer] = [layoutPosition(element), layoutPosition(parent)];
  return [inner[0] - outer[0], inner[1] - outer[1]];
}

function individualTransforms(element: HTMLElement, { translate, rotate, scale }: CSSStyleDeclaration): DOMMatrix {
  const matrix = new DOMMatrix();
  if (translate !== "none") {
    const sizes = [element.offsetWidth, element.offsetHeight, 0];
    const lengths = translate.split(/ (?![^(]*\))/).map((part, axis) => {
      const terms = part.replace(/- /g, "-").match(/-?[\d.]+(?:e-?\d+)?(?:px|%)/g) ?? [];
      return terms.reduce(
        (sum, term) => sum + Number.parseFloat(term) * (term.endsWith("%") ? sizes[axis] / 100 : 1),
        0,
      );
    });
    matrix.translateSelf(...lengths);
  }
  if (rotate !== "none") {
    const parts = rotate.split(" ");
    const angle = Number.parseFloat(parts.pop() ?? "0");
    const axis = parts.length === 3 ? parts.map(Number) : [..."xyz"].map((name) => Number(name === (parts[0] ?? "z")));
    matrix.rotateAxisAngleSelf(...axis, angle);
  }
  if (scale !== "none") matrix.scaleSelf(...scale.split(" ").map(Number));
  return matrix;
}

/** An element's own transform, about its transform origin. */
function ownTransform(element: Element, style: CSSStyleDeclaration): DOMMatrix {
  if (!("offsetLeft" in element)) return new DOMMatrix();
  const matrix = individualTransforms(element as HTMLElement, style);
  const { transform } = style;
  if (transform !== "none") matrix.multiplySelf(new DOMMatrix(transform));
  if (matrix.isIdentity) return matrix;
  const [x, y, z = 0] = style.transformOrigin.split(" ").map(Number.parseFloat);
  return new DOMMatrix().translateSelf(x, y, z).multiplySelf(matrix).translateSelf(-x, -y, -z);
}

/**
 * From an element's border-box px to those of `ancestor`, through every transform between them.
 * Perspective and flattening on the way are not applied.
 */
export function elementMatrix(element: Element, ancestor: Element): DOMMatrix {
  const matrix = new DOMMatrix();
  let at: Element | null = element;
  while (at && at !== ancestor) {
    const style = styleOf(at);
    let parent = renderedParent(at);
    while (parent && parent !== ancestor && styleOf(parent).display === "contents") parent = renderedParent(parent);
    if (at !== element || style.display !== "contents") {
      const [x, y] = positionIn(parent, at);
      const shift = new DOMMatrix().translateSelf(x - (parent?.scrollLeft ?? 0), y - (parent?.scrollTop ?? 0));
      matrix.preMultiplySelf(shift.multiplySelf(ownTransform(at, style)));
    }
    at = parent;
  }
  return matrix;
}
