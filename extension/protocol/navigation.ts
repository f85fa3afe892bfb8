import { type Bearing, isBearing } from "../../engine/navigation/bearing.ts";
import type { SiteRule } from "../storage/sites.ts";
import type { Stay } from "../storage/stays.ts";
import { isNothing, isText, toBackground, toTab } from "./message.ts";

export interface TabPlan extends SiteRule {
  stay: Stay | null;
}

/** The tab has loaded or changed its address. It then asks for the plan, so that the answer follows all it has said. */
export const CATCH_UP = toTab<null>("catch-up", isNothing);
export const GET_PLAN = toBackground<null, TabPlan>("get-plan", isNothing);

/** Where the user is looking, or `null` if VR is not to go on to the next page. */
export const SET_STAY = toBackground<Bearing | null>(
  "set-stay",
  (payload): payload is Bearing | null => payload === null || isBearing(payload),
);
export const CAN_FOLLOW = toBackground<string, boolean>("can-follow", isText);
/** Which links would end VR for want of host access. Once the user has answered the offer of it, none are reported. */
export const GET_ACCESS_GAP = toBackground<null, "none" | "other-sites" | "all">("get-access-gap", isNothing);
export const OPEN_OPTIONS = toBackground<null>("open-options", isNothing);
