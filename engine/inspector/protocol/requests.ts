// The panel asks and the bridge in the page answers. The bridge never speaks first, so a closed panel is sent nothing.
import { PHASES } from "../../core/index.ts";
import type { Option } from "../../core/option.ts";
import {
  array,
  boolean,
  boundedArray,
  custom,
  type Infer,
  nonNegativeInteger,
  nonNegativeNumber,
  nothing,
  nullable,
  number,
  object,
  oneOf,
  type Schema,
  string,
} from "../../core/schema/index.ts";
import { options } from "../../vr/environment/options.ts";
import { KEPT_FRAMES, LISTED_NODES } from "../../vr/stats/meter.ts";
import { siteSheet } from "../site-sheet/index.ts";
import { lifts } from "./depth.ts";
import { leafAddress, leafDetails, leafRow, meshSummary, overrides, target } from "./meshes.ts";
import { sheetReport } from "./sheets.ts";

function optionValue<T>({ expected, parse }: Option<T>): Schema<T> {
  return custom(expected, (value) => value !== undefined && parse(value) === value);
}

export const frameSample = array(nonNegativeNumber, PHASES.length + 1);
export const mutationRate = object({ node: string, perSecond: nonNegativeNumber });
const angles = object({ yaw: number, pitch: number, roll: number });
/** In a request, `null` leaves the option as the page and the user's settings have it. */
const view = object({
  projection: nullable(optionValue(options.projection)),
  layout: nullable(optionValue(options.layout)),
});
export type View = Infer<typeof view>;

/** What fits the picture to a viewer's lenses. */
const optics = object({ viewer: optionValue(options.viewer), lensNudge: optionValue(options.lensNudge) });
export type Optics = Infer<typeof optics>;

const depth = object({ depth: optionValue(options.depth), panelShape: optionValue(options.panelShape) });

const vr = object({
  view,
  depth,
  optics,
  layout: oneOf(["panel", "scene"]),
  head: angles,
  /** Whether a sensor steers the head. */
  isTracked: boolean,
  /** The element under the cursor. */
  gazedAt: nullable(string),
  showsStats: boolean,
});

const snapshot = object({
  /** Tells one load of a page from the next. */
  page: number,
  site: string,
  isOn: boolean,
  /** `null` while VR is off, or between two sessions. */
  vr: nullable(vr),
  rendersModels: boolean,
  /** Whether the page has model elements, drawn or not. */
  hasModels: boolean,
  isSweeping: boolean,
  isTinted: boolean,
  showsTestPattern: boolean,
  meshes: array(meshSummary),
  /** Those since the last snapshot. */
  frames: boundedArray(frameSample, KEPT_FRAMES),
  mutations: boundedArray(mutationRate, LISTED_NODES),
  problemCount: nonNegativeInteger,
  /** Changes when the sheets do. */
  sheetsRevision: string,
});
export type Snapshot = Infer<typeof snapshot>;

/** Each request's payload and reply. */
export const REQUESTS = {
  snapshot: [nothing, snapshot],
  problems: [nothing, array(object({ code: string, place: string, cause: string, advice: string }))],
  start: [view, nothing],
  stop: [nothing, nothing],
  setView: [view, nothing],
  setDepth: [depth, nothing],
  lifts: [nothing, lifts],
  showStats: [boolean, nothing],
  renderModels: [boolean, nothing],
  look: [angles, nothing],
  recenter: [nothing, nothing],
  /** Stored, as the same choice in the VR menu is. */
  setOptics: [optics, nothing],
  showTestPattern: [boolean, nothing],
  sweep: [boolean, nothing],
  leaves: [nonNegativeInteger, array(leafRow)],
  leaf: [leafAddress, nullable(leafDetails)],
  outline: [nullable(target), nothing],
  /** Answered when the user clicks a leaf, or with `null` when picking ends otherwise. */
  pick: [nothing, nullable(leafAddress)],
  cancelPick: [nothing, nothing],
  /** Leaves the element in `cssvrRevealed` in the bridge's world, and gives the child indices down to its mesh. */
  reveal: [target, array(number)],
  tint: [boolean, nothing],
  override: [object({ mesh: nonNegativeInteger, overrides }), nothing],
  sheets: [nothing, array(sheetReport)],
  loadSiteSheet: [nothing, siteSheet],
  saveSiteSheet: [object({ site: string, sheet: siteSheet }), nothing],
} as const;

export type RequestName = keyof typeof REQUESTS;
export type Payload<Name extends RequestName> = Infer<(typeof REQUESTS)[Name][0]>;
export type Reply<Name extends RequestName> = Infer<(typeof REQUESTS)[Name][1]>;

export const requestEnvelope = object({
  id: nonNegativeInteger,
  name: oneOf(Object.keys(REQUESTS) as RequestName[]),
  payload: (value) => value,
});
export const replyEnvelope = object({ id: nonNegativeInteger, error: nullable(string), value: (value) => value });

/** In a path from `reveal`, the step into an element's shadow root or frame. */
export const STEP_INSIDE = -1;
