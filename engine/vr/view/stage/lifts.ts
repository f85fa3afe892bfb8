import { ancestry } from "../../../core/dom/nodes.ts";

export type LiftReason = "dialog" | "popup" | "bar" | "card" | "gaze" | "author" | "cover";

/** How far an element stands in front of the panel. */
export interface Lift {
  reason: LiftReason;
  /** Its disparity beyond the panel's. */
  degrees: number;
  /** How far right it is drawn in each eye, in page px, with the shifts of its ancestors counted. */
  shifts: [left: number, right: number];
}

/** What is lifted now, by its copy in the left eye. */
export class Lifts extends Map<Element, Lift> {
  /** The lift that carries a copy: its own, or its nearest lifted ancestor's. */
  around(copy: Element, eye: Document): Lift | undefined {
    const lifted = this.size > 0 ? ancestry(copy, eye).find((element) => this.has(element)) : undefined;
    return lifted && this.get(lifted);
  }

  get mostDegrees(): number {
    return Math.max(0, ...[...this.values()].map(({ degrees }) => degrees));
  }
}
