// The import directions that path patterns cannot express: the order of layers, cycles and entry modules.
import { posix } from "node:path";

/** By folder: its subfolders, lowest first. Each may import only those before it, and a new one must be listed. */
const LAYERS: Record<string, string[] | undefined> = {
  engine: ["core", "math", "mesh", "vr", "models", "runtime", "inspector", "viewer-setup", "library"],
  "engine/vr": [
    "optics",
    "tracking",
    "environment",
    "mirror",
    "view",
    "input",
    "navigation",
    "hud",
    "frames",
    "reader",
    "stats",
    "session",
  ],
};

const IMPORT = /(?:\bfrom|\bimport)\s*\(?"(\.[^"]+)"/g;

interface Crossing {
  file: string;
  target: string;
  /** The nearest folder that holds both, and the subfolder of it that each is in. */
  parent: string;
  from: string;
  to: string;
}

function crossingOf(file: string, target: string): Crossing | null {
  const [from, to] = [file, target].map((path) => path.split("/").slice(0, -1));
  const depth = from.findIndex((name, at) => name !== to[at]);
  if (depth < 0 || depth >= to.length) return null;
  return { file, target, parent: from.slice(0, depth).join("/"), from: from[depth], to: to[depth] };
}

function leadsBack({ parent, from, to }: Crossing, all: Crossing[]): boolean {
  const reached = new Set([to]);
  for (const folder of reached)
    for (const next of all) if (next.parent === parent && next.from === folder) reached.add(next.to);
  return reached.has(from);
}

function faultOf(crossing: Crossing, all: Crossing[]): string | undefined {
  const { file, target, parent, from, to } = crossing;
  const order = LAYERS[parent];
  if (order) {
    const unlisted = [from, to].find((folder) => !order.includes(folder));
    if (unlisted) return `${parent}/${unlisted} has no place among the layers`;
    return order.indexOf(to) > order.indexOf(from) ? `${to} is a layer above ${from}` : undefined;
  }
  // A query makes it a file for the bundler to build apart, such as a worker or an injected script.
  if (target.includes("?")) return undefined;
  const isEntry = target.endsWith("/index.ts") || file.startsWith("test/");
  if (parent === "" && to === "engine" && !isEntry) return "the engine is imported through its index.ts files";
  return leadsBack(crossing, all) ? `${from} and ${to} are in a cycle` : undefined;
}

/** One sentence for each import that goes the wrong way. `sources` has each file's text by its path in the project. */
export function findLayerFaults(sources: Record<string, string>): string[] {
  const crossings = Object.entries(sources).flatMap(([file, text]) =>
    [...text.matchAll(IMPORT)].flatMap(([, path]) => crossingOf(file, posix.join(posix.dirname(file), path)) ?? []),
  );
  const edges = crossings.filter(({ target }) => !target.includes("?"));
  return crossings.flatMap((crossing) => {
    const fault = faultOf(crossing, edges);
    return fault ? `${crossing.file} imports ${crossing.target}, but ${fault}.` : [];
  });
}
