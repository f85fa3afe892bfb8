import { STRATEGIES } from "../../../engine/mesh/pipeline/plan.ts";
import { amount, hexColor, list, number, oneOf, orNull, record, type Shaped, text, whole } from "../shape.ts";

export { STRATEGIES, type Strategy } from "../../../engine/mesh/pipeline/plan.ts";

/** The same in the panel and on the model. They differ in lightness too, for colour-blind eyes. */
export const STRATEGY_COLORS = { quad: "#2fb380", triangle: "#3d7ff5", clipped: "#f2b632", atlas: "#e0529c" };

const strategy = oneOf(STRATEGIES);
export const mode = oneOf(["projected", "live"]);

/** `null` leaves a choice to the engine. */
export const overrides = record({
  disabled: list(oneOf(["quad", "triangle", "clipped"])),
  mode: orNull(mode),
  budget: orNull(whole),
});
export type Overrides = Shaped<typeof overrides>;

/** What only a mesh drawn by the engine has. */
const pipeline = record({
  triangles: whole,
  polygons: whole,
  atlasPages: whole,
  atlasBytes: whole,
  stages: list(record({ name: text, ms: amount })),
  overrides,
});

export const meshSummary = record({
  id: whole,
  name: text,
  element: text,
  scene: record({ id: whole, name: text }),
  status: oneOf(["loading", "ready", "failed"]),
  mode,
  reason: text,
  /** Changes when its leaves do. */
  revision: text,
  /** In one eye. */
  leaves: whole,
  strategies: record({ quad: whole, triangle: whole, clipped: whole, atlas: whole }),
  /** `null` where the page's own PolyCSS draws it. */
  pipeline: orNull(pipeline),
});
export type MeshSummary = Shaped<typeof meshSummary>;

export const leafRow = record({ id: whole, polygon: whole, strategy, color: hexColor, material: text });
export type LeafRow = Shaped<typeof leafRow>;

export const leafAddress = record({ mesh: whole, strategy, leaf: whole });
export type LeafAddress = Shaped<typeof leafAddress>;

/** One leaf, a mesh's leaves of one strategy, or the whole mesh. */
export const target = record({ mesh: whole, strategy: orNull(strategy), leaf: orNull(whole) });
export type Target = Shaped<typeof target>;

/** Texels rather than an address, so that the panel loads nothing that a page names. */
const picture = record({ width: whole, height: whole, rgba: list(whole), place: text });
export type Picture = Shaped<typeof picture>;

export const leafDetails = record({
  polygon: whole,
  strategy,
  refusals: list(record({ strategy, reason: text })),
  vertices: list(list(number, 3)),
  normal: list(number, 3),
  area: amount,
  color: hexColor,
  material: text,
  /** As CSS lists them: 6 numbers for a 2D leaf, 16 for a 3D one. */
  matrix: list(number),
  /** The first of the model's triangles that it stands for, and how many there are. */
  sources: orNull(record({ first: list(whole), count: whole })),
  slice: orNull(picture),
});
export type LeafDetails = Shaped<typeof leafDetails>;
