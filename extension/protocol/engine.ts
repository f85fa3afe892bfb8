import { boolean, nothing, string } from "../../engine/core/schema/index.ts";
import { toBackground, toTab } from "./message.ts";

/** Whether VR is on. No answer means that the engine is not in the tab. */
export const IS_VR_ON = toTab<null, boolean>("is-vr-on", nothing);
export const SET_VR = toTab<boolean>("set-vr", boolean);

export const VR_TOGGLED = toBackground<boolean>("vr-toggled", boolean);
export const HOOK_PAGE = toBackground<null>("hook-page", nothing);
export const LOAD_CHUNK = toBackground<string>("load-chunk", string);
/** Whether the user has given access to any site, without which no frame from another origin can be read. */
export const HAS_HOST_ACCESS = toBackground<null, boolean>("has-host-access", nothing);
export const FETCH_SHEET = toBackground<string, { url: string; text: string }>("fetch-sheet", string);
