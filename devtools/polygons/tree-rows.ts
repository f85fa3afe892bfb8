import {
  type LeafRow,
  type MeshSummary,
  STRATEGIES,
  type Strategy,
  type Target,
} from "../../engine/inspector/protocol/index.ts";

export type Subject =
  | { kind: "scene"; name: string; count: number }
  | { kind: "mesh"; mesh: MeshSummary; count: number }
  | { kind: "strategy"; mesh: MeshSummary; strategy: Strategy; count: number }
  | { kind: "leaf"; mesh: MeshSummary; leaf: LeafRow };

export interface Row {
  key: string;
  subject: Subject;
  /** From 1. */
  level: number;
  /** `undefined` for a row that cannot have children. */
  isOpen: boolean | undefined;
  /** Among its siblings, from 1. */
  position: number;
  siblings: number;
}

export interface TreeInput {
  meshes: MeshSummary[];
  /** By mesh, as far as they have been fetched. */
  leaves: ReadonlyMap<number, LeafRow[]>;
  /** What the user has opened or closed. */
  toggled: ReadonlyMap<string, boolean>;
  query: string;
}

export function sceneKey({ scene }: MeshSummary): string {
  return `scene ${scene.id}`;
}

export function keyOf({ mesh, strategy, leaf }: Target): string {
  // A leaf keeps its key when an override gives it another strategy.
  return leaf === null ? `${mesh} ${strategy ?? ""}` : `${mesh} #${leaf}`;
}

export function targetOf(subject: Subject): Target | null {
  if (subject.kind === "scene") return null;
  const mesh = subject.mesh.id;
  if (subject.kind === "leaf") return { mesh, strategy: subject.leaf.strategy, leaf: subject.leaf.id };
  return { mesh, strategy: subject.kind === "strategy" ? subject.strategy : null, leaf: null };
}

/** Every word must match. `#12` is that polygon alone, and `/…/` a regular expression. */
function compileQuery(query: string): (text: string) => boolean {
  const pattern = /^\/(.+)\/$/.exec(query)?.[1];
  if (pattern) {
    try {
      const expression = new RegExp(pattern, "i");
      return (text) => expression.test(text);
    } catch {
      return () => false;
    }
  }
  const words = query
    .toLowerCase()
    .split(/\s+/)
    .map((word) => (/^#\d{1,5}$/.test(word) ? `${word} ` : word));
  return (text) => words.every((word) => text.toLowerCase().includes(word));
}

interface Node {
  key: string;
  subject: Subject;
  opensByDefault?: boolean;
  children?(): Node[];
}

function meshNode(mesh: MeshSummary, { leaves, query }: TreeInput): Node & { count: number } {
  const matches = compileQuery(query);
  const all = leaves.get(mesh.id) ?? [];
  const textOf = (leaf: LeafRow): string =>
    `${mesh.name} ${leaf.strategy} #${leaf.polygon} ${leaf.material} ${leaf.color}`;
  const found = query ? all.filter((leaf) => matches(textOf(leaf))) : all;
  const groups = STRATEGIES.flatMap((strategy): Node[] => {
    const own = found.filter((leaf) => leaf.strategy === strategy);
    const count = query ? own.length : mesh.strategies[strategy];
    const children = (): Node[] =>
      own.map((leaf) => ({
        key: keyOf({ mesh: mesh.id, strategy, leaf: leaf.id }),
        subject: { kind: "leaf", mesh, leaf },
      }));
    const key = keyOf({ mesh: mesh.id, strategy, leaf: null });
    return count > 0
      ? [{ key, subject: { kind: "strategy", mesh, strategy, count }, opensByDefault: !!query, children }]
      : [];
  });
  const count = query ? found.length : mesh.leaves;
  const key = keyOf({ mesh: mesh.id, strategy: null, leaf: null });
  return { key, count, subject: { kind: "mesh", mesh, count }, opensByDefault: true, children: () => groups };
}

/** The rows that are in view or could be scrolled to, and how many leaves the query matches. */
export function buildRows(input: TreeInput): { rows: Row[]; matches: number } {
  const scenes = new Map<string, { name: string; count: number; nodes: Node[] }>();
  for (const mesh of input.meshes) {
    const node = meshNode(mesh, input);
    if (input.query && node.count === 0) continue;
    const scene = scenes.get(sceneKey(mesh)) ?? { name: mesh.scene.name, count: 0, nodes: [] };
    scenes.set(sceneKey(mesh), scene);
    scene.count += node.count;
    scene.nodes.push(node);
  }
  const rows: Row[] = [];
  const add = (nodes: Node[], level: number): void => {
    nodes.forEach(({ key, subject, opensByDefault, children }, index) => {
      const isOpen = children && (input.toggled.get(key) ?? opensByDefault ?? false);
      rows.push({ key, subject, level, isOpen, position: index + 1, siblings: nodes.length });
      if (isOpen) add(children(), level + 1);
    });
  };
  const roots = [...scenes].map(
    ([key, { name, count, nodes }]): Node => ({
      key,
      subject: { kind: "scene", name, count },
      opensByDefault: true,
      children: () => nodes,
    }),
  );
  add(roots, 1);
  return { rows, matches: [...scenes.values()].reduce((sum, scene) => sum + scene.count, 0) };
}
