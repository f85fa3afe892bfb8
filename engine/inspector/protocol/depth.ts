import { boundedArray, type Infer, nonNegativeNumber, object, oneOf, string } from "../../core/schema/index.ts";

export const MAX_LISTED_LIFTS = 200;

const lift = object({
  element: string,
  /** How its text begins. */
  text: string,
  reason: oneOf(["dialog", "popup", "bar", "card", "gaze", "author", "cover"]),
  /** Its disparity beyond the panel's. */
  degrees: nonNegativeNumber,
});
export type LiftReport = Infer<typeof lift>;

/** What stands in front of the page, nearest first. */
export const lifts = boundedArray(lift, MAX_LISTED_LIFTS);
