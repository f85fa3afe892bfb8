import { switchOption } from "../config/option.ts";

export const handsFreeOptions = {
  /** The menu that opens on looking down. */
  menu: switchOption(true),
  /** Looking at the edge of the panel, or of a box in it, scrolls it. */
  edgeScroll: switchOption(true),
  /** Small links and buttons draw a resting cursor onto themselves. */
  attract: switchOption(true),
  /** A keyboard opens for a text field that is clicked. */
  gazeKeyboard: switchOption(true),
  /** The page's `alert`, `confirm` and `prompt` are shown in VR, not by the browser. */
  pageDialogs: switchOption(true),
  /** VR carries on to the next page, and new windows open in this tab. */
  stayInVr: switchOption(true),
};
