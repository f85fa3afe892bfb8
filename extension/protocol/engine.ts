import { isNothing, isSwitch, isText, toBackground, toTab } from "./message.ts";

/** Whether VR is on. No answer means that the engine is not in the tab. */
export const IS_VR_ON = toTab<null, boolean>("is-vr-on", isNothing);
export const SET_VR = toTab<boolean>("set-vr", isSwitch);

export const VR_TOGGLED = toBackground<boolean>("vr-toggled", isSwitch);
export const HOOK_PAGE = toBackground<null>("hook-page", isNothing);
export const LOAD_CHUNK = toBackground<string>("load-chunk", isText);
export const FETCH_SHEET = toBackground<string, { url: string; text: string }>("fetch-sheet", isText);
