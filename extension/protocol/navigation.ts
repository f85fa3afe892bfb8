import { type Bearing, isBearing } from "../../engine/navigation/bearing.ts";
import type { SiteRule } from "../storage/sites.ts";
import type { Stay } from "../storage/stays.ts";
import { toBackground, toTab } from "./message.ts";
import { nothing, orNull, simple, text } from "./shape.ts";

export interface TabPlan extends SiteRule {
  stay: Stay | null;
}

/** The tab has loaded or changed its address. It then asks for the plan, so that the answer follows all it has said. */
export const CATCH_UP = toTab<null>("catch-up", nothing);
export const GET_PLAN = toBackground<null, TabPlan>("get-plan", nothing);

/** Where the user is looking, or `null` if VR is not to go on to the next page. */
export const SET_STAY = toBackground("set-stay", orNull(simple<Bearing>("a bearing", isBearing)));
export const CAN_FOLLOW = toBackground<string, boolean>("can-follow", text);
/** Which links would end VR for want of host access. Once the user has answered the offer of it, none are reported. */
export const GET_ACCESS_GAP = toBackground<null, "none" | "other-sites" | "all">("get-access-gap", nothing);
/** Neither a content script nor Firefox's developer tools may ask for a permission, or open a page that can. */
export const OPEN_OPTIONS = toBackground<null>("open-options", nothing);
