import { createHtml, SVG_NAMESPACE } from "../../core/dom/nodes.ts";
import type { Region } from "../input/gaze/target.ts";
import { ICONS } from "./icons.ts";

/** A button, or without `press` a piece of text. */
export interface Cell extends Pick<Region, "pace" | "alwaysDwells"> {
  label?: string;
  /** Path data on a 24 × 24 grid. */
  icon?: string;
  /** Tells apart buttons that have no label. */
  name?: string;
  /** Shown after the label, with a caret between. */
  afterCaret?: string;
  /** Space-separated, from hud.css. */
  look?: string;
  color?: string;
  /** Its share of the row's width. The default is 1. */
  span?: number;
  isOn?: boolean;
  isDisabled?: boolean;
  press?: () => void;
}

/** Goes on clicking while the gaze stays. */
export const REPEATING: Region["pace"] = (clicks) => (clicks === 0 ? 0.7 : 0.45);

/** A row that steps a value down and up. */
export function stepper(name: string, value: string, step: (way: -1 | 1) => void): Cell[] {
  return [
    { label: name, span: 2 },
    { name: `${name} less`, icon: ICONS.less, pace: REPEATING, press: () => step(-1) },
    { name: `${name} value`, label: value, look: "value", span: 1.4 },
    { name: `${name} more`, icon: ICONS.more, pace: REPEATING, press: () => step(1) },
  ];
}

/** Draws a cell into an element that may have shown another. Labels may be the page's, and stay text. */
export function drawCell(element: HTMLElement, cell: Cell): void {
  const { label = "", icon, afterCaret, look = "", press, isOn, isDisabled } = cell;
  element.dataset.name = cell.name ?? label;
  element.dataset.look = [look, press && "button", isOn && "on", isDisabled && "disabled"].filter(Boolean).join(" ");
  element.style.flexGrow = String(cell.span ?? 1);
  element.style.backgroundColor = cell.color ?? "";
  element.replaceChildren();
  if (icon) {
    const picture = element.appendChild(document.createElementNS(SVG_NAMESPACE, "svg"));
    picture.setAttribute("viewBox", "0 0 24 24");
    picture.appendChild(document.createElementNS(SVG_NAMESPACE, "path")).setAttribute("d", icon);
  }
  for (const text of afterCaret === undefined ? [label].filter(Boolean) : [label, afterCaret]) {
    element.appendChild(createHtml(document, "span")).textContent = text;
  }
}
