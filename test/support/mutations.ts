/** Runs in the page: gives `window.mutate(count)`, which makes seeded random changes under `#arena`. */
export function installMutator(seed: number) {
  let state = seed;
  const random = (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
  const pick = (list) => list[random(list.length)];
  const arena = document.querySelector("#arena");
  // Nodes stay in the pool when they leave the page, so they are changed while out of it and come back later.
  const parents = [arena];
  const nodes = [];
  const SVG = "http://www.w3.org/2000/svg";
  const create = () => {
    const node = pick([
      () => document.createTextNode(`t${random(100)}`),
      () => document.createComment("c"),
      () => document.createElement(pick(["div", "span", "p", "x-part", "form", "style"])),
      () => document.createElement(pick(["div", "section"])),
      () => document.createElementNS(SVG, pick(["svg", "g", "foreignObject", "linearGradient"])),
    ])();
    nodes.push(node);
    if (node.nodeType === 1) parents.push(node);
    return node;
  };
  const parent = () => pick(random(3) ? parents.filter((node) => node.isConnected) : parents);
  const element = () => pick(parents.filter((node) => node.nodeType === 1 && node !== arena));
  const insert = (node, into = parent()) => into.insertBefore(node, pick([...into.childNodes, null]));
  const changes = [
    () => insert(create()),
    () => insert(create()),
    () => parent().append(create(), create(), create()),
    () => insert(pick(nodes)),
    () => pick(nodes).remove(),
    () => parent().moveBefore(pick(nodes), null),
    () => {
      const node = parent();
      node.replaceChildren(...[...node.childNodes].reverse());
    },
    () => (pick(nodes).nodeValue = `v${random(100)}`),
    () => (element().textContent = `w${random(100)}`),
    () => parent().normalize(),
    () => nodes.push(pick(nodes).splitText(1)),
    () => element().setAttribute(pick(["class", "title", "viewBox", "data-x"]), `0 0 1 ${random(9)}`),
    () => element().setAttributeNS("http://www.w3.org/1999/xlink", "xlink:title", `n${random(9)}`),
    () => element().style.setProperty(pick(["top", "--x"]), `${random(9)}px`),
    () => element().removeAttribute(pick(["class", "title", "style", "xlink:title"])),
    () => parents.push(element().attachShadow({ mode: "open" })),
  ];
  window.mutate = async (count) => {
    for (let made = 0; made < count; made++) {
      try {
        pick(changes)();
      } catch {
        // The DOM refused it, as it does a cycle.
      }
      // Observers stop watching a removed subtree at the next microtask.
      if (random(4) === 0) await null;
    }
    return arena.querySelectorAll("*").length;
  };
}
