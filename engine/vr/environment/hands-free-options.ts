import { type Option, switchOption } from "../../core/option.ts";

const dialogsOption: Option<boolean | "alerts"> = {
  default: "alerts",
  expected: "true, false or alerts",
  parse: (value) => (String(value).toLowerCase() === "alerts" ? "alerts" : switchOption(false).parse(value)),
};

export const handsFreeOptions = {
  /** The menu that opens on looking down. */
  menu: switchOption(true),
  /** Looking at the edge of the panel, or of a box in it, scrolls it. */
  edgeScroll: switchOption(true),
  /** Small links and buttons draw a resting cursor onto themselves. */
  attract: switchOption(true),
  /** A keyboard opens for a text field that is clicked. */
  gazeKeyboard: switchOption(true),
  /**
   * Which of the page's dialogs are shown in VR, not by the browser: its alerts, or with `true` also `confirm` and
   * `prompt`. The click that raised such a question is handled twice, first as if the user had cancelled.
   */
  pageDialogs: dialogsOption,
  /** VR carries on to the next page, and new windows open in this tab. */
  stayInVr: switchOption(true),
};
