// The panel asks and the bridge in the tab answers, over a port that the background relays. The bridge never speaks
// first, so a closed panel is sent nothing.
import { PHASES } from "../../../engine/session/frame-loop.ts";
import { amount, flag, list, nothing, number, oneOf, orNull, record, type Shaped, text, whole } from "../shape.ts";
import { leafAddress, leafDetails, leafRow, meshSummary, overrides, target } from "./meshes.ts";
import { sheetReport, siteSheet } from "./sheets.ts";

export const frame = list(amount, PHASES.length + 1);
export const mutationRate = record({ node: text, perSecond: amount });
const angles = record({ yaw: number, pitch: number, roll: number });
/** In a request, `null` leaves the option as the page and the user's settings have it. */
const view = record({
  projection: orNull(oneOf(["normal", "stereo"])),
  layout: orNull(oneOf(["auto", "panel", "scene"])),
});
export type View = Shaped<typeof view>;

const snapshot = record({
  /** Tells one load of a page from the next. */
  page: number,
  site: text,
  isOn: flag,
  /** `null` while VR is off, or between two sessions. */
  vr: orNull(record({ view, layout: oneOf(["panel", "scene"]), head: angles, showsStats: flag })),
  rendersModels: flag,
  /** Whether the page has model elements, drawn or not. */
  hasModels: flag,
  isSweeping: flag,
  isTinted: flag,
  meshes: list(meshSummary),
  /** Those since the last snapshot. */
  frames: list(frame),
  mutations: list(mutationRate),
  problemCount: whole,
  /** Changes when the sheets do. */
  sheetsRevision: text,
});
export type Snapshot = Shaped<typeof snapshot>;

/** Each request's payload and reply. */
export const REQUESTS = {
  snapshot: [nothing, snapshot],
  problems: [nothing, list(record({ code: text, place: text, cause: text, advice: text }))],
  start: [view, nothing],
  stop: [nothing, nothing],
  setView: [view, nothing],
  showStats: [flag, nothing],
  renderModels: [flag, nothing],
  look: [angles, nothing],
  sweep: [flag, nothing],
  leaves: [whole, list(leafRow)],
  leaf: [leafAddress, orNull(leafDetails)],
  outline: [orNull(target), nothing],
  /** Answered when the user clicks a leaf, or with `null` when picking ends otherwise. */
  pick: [nothing, orNull(leafAddress)],
  cancelPick: [nothing, nothing],
  /** Leaves the element in `cssvrRevealed` in the extension's world, and gives the child indices down to its mesh. */
  reveal: [target, list(number)],
  tint: [flag, nothing],
  override: [record({ mesh: whole, overrides }), nothing],
  sheets: [nothing, list(sheetReport)],
  loadSiteSheet: [nothing, siteSheet],
  saveSiteSheet: [record({ site: text, sheet: siteSheet }), nothing],
} as const;

export type RequestName = keyof typeof REQUESTS;
export type Payload<Name extends RequestName> = Shaped<(typeof REQUESTS)[Name][0]>;
export type Reply<Name extends RequestName> = Shaped<(typeof REQUESTS)[Name][1]>;

export const requestEnvelope = record({
  id: whole,
  name: oneOf(Object.keys(REQUESTS) as RequestName[]),
  payload: (value) => value,
});
export const replyEnvelope = record({ id: whole, error: orNull(text), value: (value) => value });

/** In a path from `reveal`, the step into an element's shadow root or frame. */
export const STEP_INSIDE = -1;
