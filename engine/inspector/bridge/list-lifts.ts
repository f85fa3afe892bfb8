import { describeElement } from "../../core/problems.ts";
import type { Session } from "../../vr/session/session.ts";
import { type LiftReport, MAX_LISTED_LIFTS } from "../protocol/depth.ts";
import { shorten } from "./shorten.ts";

const TEXT_LENGTH = 60;

/** `textContent` would run the words of neighbouring boxes together. */
function firstWords(element: Element): string {
  const walker = element.ownerDocument.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  let text = "";
  while (text.length < 4 * TEXT_LENGTH && walker.nextNode()) text += `${walker.currentNode.nodeValue} `;
  return text;
}

export function listLifts({ stage, mirror }: Session): LiftReport[] {
  const nearestFirst = [...stage.lifts]
    .filter(([, lift]) => lift.degrees > 0)
    .sort(([, a], [, b]) => b.degrees - a.degrees);
  return nearestFirst.slice(0, MAX_LISTED_LIFTS).map(([copy, { reason, degrees }]) => {
    // The copy has the engine's own classes too.
    const element = mirror.liveOf(copy) ?? copy;
    const text = (element.getAttribute("alt") ?? firstWords(element)).trim().slice(0, 4 * TEXT_LENGTH);
    const name = shorten(describeElement(element));
    return { element: name, text: shorten(text.replace(/\s+/g, " "), TEXT_LENGTH), reason, degrees };
  });
}
