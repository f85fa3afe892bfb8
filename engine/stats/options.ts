import { switchOption } from "../config/option.ts";

export const statsOptions = {
  /** Shows the frame costs inside VR, for phones, which have no developer tools. */
  showStats: switchOption(false),
};
