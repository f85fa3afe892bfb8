import { choiceOption, numberOption, type Option, switchOption, textOption, type Values } from "../../core/option.ts";
import { PROJECTIONS } from "../optics/eye-views.ts";
import { opticsOptions } from "../optics/options.ts";
import { handsFreeOptions } from "./hands-free-options.ts";

const rootOption: Option<Element | string | null> = {
  default: null,
  expected: "an element or a selector",
  parse(value) {
    if (value === null || typeof value === "string") return value;
    return typeof value === "object" && "nodeType" in value && value.nodeType === 1 ? (value as Element) : undefined;
  },
};

export const options = {
  /** The element whose children become the scene. */
  root: rootOption,
  layout: choiceOption("auto", ["auto", "panel", "scene"]),
  projection: choiceOption("normal", PROJECTIONS),
  /** With `auto`, a page that scrolls as a document reflows on a panel that is shaped for reading. */
  panelShape: choiceOption("auto", ["auto", "viewport"]),
  /** How far menus, bars and cards stand in front of the panel. */
  depth: numberOption(1, 0, 2),
  /** One eye's horizontal field of view, in degrees. */
  fov: numberOption(70, 10, 170),
  /** The distance between the pupils, in scene px. */
  stereoPitch: numberOption(6.4, 0, 10_000),
  /** The eye's height above the scene's origin, in px. */
  cameraHeight: numberOption(0, -1e6, 1e6),
  /** From the viewer to the panel, in cm. */
  panelDistance: numberOption(200, 50, 1000),
  /** The panel's apparent size. */
  zoom: numberOption(1, 0.25, 4),
  dwell: switchOption(true),
  /** In milliseconds. */
  dwellTime: numberOption(1700, 100, 10_000),
  /** A sheet of the user's own, applied in the eyes after the page's. */
  css: textOption(""),
  /** Says how to click, scroll, open the menu and leave, until the user has seen that once. */
  hint: switchOption(true),
  /** Shows the frame costs inside VR, for phones, which have no developer tools. */
  showStats: switchOption(false),
  ...handsFreeOptions,
  ...opticsOptions,
};

export type Config = Values<typeof options>;
