import {
  array,
  hexColor,
  type Infer,
  nonNegativeInteger,
  nonNegativeNumber,
  nullable,
  number,
  object,
  oneOf,
  string,
} from "../../core/schema/index.ts";
import { STRATEGIES } from "../../mesh/index.ts";

export { STRATEGIES, type Strategy } from "../../mesh/index.ts";

/** The same in the panel and on the model. They differ in lightness too, for colour-blind eyes. */
export const STRATEGY_COLORS = { quad: "#2fb380", triangle: "#3d7ff5", clipped: "#f2b632", atlas: "#e0529c" };

const strategy = oneOf(STRATEGIES);
export const mode = oneOf(["projected", "live"]);

/** `null` leaves a choice to the engine. */
export const overrides = object({
  disabled: array(oneOf(["quad", "triangle", "clipped"])),
  mode: nullable(mode),
  budget: nullable(nonNegativeInteger),
});
export type Overrides = Infer<typeof overrides>;

/** What only a mesh drawn by the engine has. */
const pipeline = object({
  triangles: nonNegativeInteger,
  polygons: nonNegativeInteger,
  atlasPages: nonNegativeInteger,
  atlasBytes: nonNegativeInteger,
  stages: array(object({ name: string, ms: nonNegativeNumber })),
  overrides,
});

export const meshSummary = object({
  id: nonNegativeInteger,
  name: string,
  element: string,
  scene: object({ id: nonNegativeInteger, name: string }),
  status: oneOf(["loading", "ready", "failed"]),
  mode,
  reason: string,
  /** Changes when its leaves do. */
  revision: string,
  /** In one eye. */
  leaves: nonNegativeInteger,
  strategies: object({
    quad: nonNegativeInteger,
    triangle: nonNegativeInteger,
    clipped: nonNegativeInteger,
    atlas: nonNegativeInteger,
  }),
  /** `null` where the page's own PolyCSS draws it. */
  pipeline: nullable(pipeline),
});
export type MeshSummary = Infer<typeof meshSummary>;

export const leafRow = object({
  id: nonNegativeInteger,
  polygon: nonNegativeInteger,
  strategy,
  color: hexColor,
  material: string,
});
export type LeafRow = Infer<typeof leafRow>;

export const leafAddress = object({ mesh: nonNegativeInteger, strategy, leaf: nonNegativeInteger });
export type LeafAddress = Infer<typeof leafAddress>;

/** One leaf, a mesh's leaves of one strategy, or the whole mesh. */
export const target = object({
  mesh: nonNegativeInteger,
  strategy: nullable(strategy),
  leaf: nullable(nonNegativeInteger),
});
export type Target = Infer<typeof target>;

/** Texels rather than an address, so that the panel loads nothing that a page names. */
const texels = object({
  width: nonNegativeInteger,
  height: nonNegativeInteger,
  rgba: array(nonNegativeInteger),
  place: string,
});
export type Texels = Infer<typeof texels>;

export const leafDetails = object({
  polygon: nonNegativeInteger,
  strategy,
  refusals: array(object({ strategy, reason: string })),
  vertices: array(array(number, 3)),
  normal: array(number, 3),
  area: nonNegativeNumber,
  color: hexColor,
  material: string,
  /** As CSS lists them: 6 numbers for a 2D leaf, 16 for a 3D one. */
  matrix: array(number),
  /** The first of the model's triangles that it stands for, and how many there are. */
  sources: nullable(object({ first: array(nonNegativeInteger), count: nonNegativeInteger })),
  slice: nullable(texels),
});
export type LeafDetails = Infer<typeof leafDetails>;
