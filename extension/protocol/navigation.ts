import { custom, nothing, nullable, string } from "../../engine/core/schema/index.ts";
import { type Bearing, isBearing } from "../../engine/vr/navigation/index.ts";
import { toBackground, toTab } from "./message.ts";

/** What the extension does on a site without being asked. */
export interface SiteRule {
  alwaysVr: boolean;
  /** Draws `<x-model>` and `<poly-*>` elements on the flat page. */
  flatModels: boolean;
}

/** A tab that is in VR, or between two pages that are. */
export interface Stay {
  bearing: Bearing | null;
}

export interface TabPlan extends SiteRule {
  stay: Stay | null;
}

/** The tab has loaded or changed its address. It then asks for the plan, so that the answer follows all it has said. */
export const CATCH_UP = toTab<null>("catch-up", nothing);
export const GET_PLAN = toBackground<null, TabPlan>("get-plan", nothing);

/** Where the user is looking, or `null` if VR is not to go on to the next page. */
export const SET_STAY = toBackground("set-stay", nullable(custom<Bearing>("a bearing", isBearing)));
export const CAN_FOLLOW = toBackground<string, boolean>("can-follow", string);
/** Which links would end VR for want of host access. Once the user has answered the offer of it, none are reported. */
export const GET_ACCESS_GAP = toBackground<null, "none" | "other-sites" | "all">("get-access-gap", nothing);
/** Neither a content script nor Firefox's developer tools may ask for a permission, or open a page that can. */
export const OPEN_OPTIONS = toBackground<null>("open-options", nothing);
