import type { Vec3 } from "../../math/vector.ts";
import { normalize } from "../../math/vector.ts";
import type { Rgb, Rgba } from "../../mesh/model.ts";
import { BRIGHT, type Light } from "../../mesh/pipeline/light.ts";
import type { OptionalStrategy } from "../../mesh/pipeline/plan.ts";
import { DEFAULT_TEXTURE_SIZE } from "../../mesh/plan-options.ts";
import type { Mode } from "../../mesh/projection/leaf-attributes.ts";
import { type Camera, DEFAULT_CAMERA } from "../../mesh/projection/placement.ts";
import { SHADINGS, type Shading } from "../../mesh/view-plan/view-request.ts";
import type { Attributes } from "./attributes.ts";
import { parseColor } from "./parse-color.ts";

export interface SceneSettings {
  light: Light;
  dynamic: boolean;
  textureSize: number;
  hasTextureQuality: boolean;
  /** That of a mesh which names none. */
  shading: Shading;
  shadow: { color: Rgba; lift: number };
  disable: OptionalStrategy[];
  mode: Mode | "auto";
  autoCenter: boolean;
  /** False keeps every mesh lossless. */
  merge: boolean;
  /** Whether markup means what it does in PolyCSS, where that differs. */
  isPolycss: boolean;
}

const DEFAULT_PERSPECTIVE = 32_000;
const BEST_TEXTURE_SIZE = 1024;
const WHITE: Rgba = [1, 1, 1, 1];
/** Toward the light: in the world's axes, and in a box's, where it is up, to the left and in front. */
const DIRECTIONS: Record<"world" | "box", Vec3> = { world: [0.4, -0.7, 0.59], box: [-0.35, 0.6, 0.72] };
const SHADING_OF: Record<string, Shading> = { "x-model": "smooth", model: "smooth", "model-viewer": "glossy" };
const STRATEGY_NAMES = new Map<unknown, OptionalStrategy>([
  ...(["quad", "triangle", "clipped"] as const).map((name) => [name, name] as const),
  ["b", "quad"],
  ["u", "triangle"],
  ["i", "clipped"],
]);

interface Fields {
  direction?: Vec3;
  color?: Rgba;
  intensity?: number;
  opacity?: number;
  lift?: number;
}

/** The older spellings hold JSON. */
function readFields(attributes: Attributes, name: string, keys: string): Fields {
  const accept = (value: unknown): Fields | undefined => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return undefined;
    const { direction, color, intensity, opacity, lift } = value as Record<string, unknown>;
    const parsed = typeof color === "string" ? parseColor(color) : undefined;
    const isVector = Array.isArray(direction) && direction.length === 3 && direction.every(Number.isFinite);
    const areAmounts = [intensity, opacity, lift].every(
      (amount) => amount === undefined || (typeof amount === "number" && amount >= 0),
    );
    const fits = areAmounts && (direction === undefined || isVector) && (color === undefined || parsed);
    return fits ? ({ direction, color: parsed, intensity, opacity, lift } as Fields) : undefined;
  };
  return attributes.json(name, `a JSON object with ${keys}`, accept) ?? {};
}

function readLight(attributes: Attributes, axes: keyof typeof DIRECTIONS, isPolycss: boolean): Light {
  const sun = readFields(attributes, "directional-light", "direction, color and intensity");
  const sky = readFields(attributes, "ambient-light", "color and intensity");
  const sunIntensity = attributes.number("directional-intensity", sun.intensity, 0);
  const skyIntensity = attributes.number("ambient-intensity", sky.intensity, 0);
  // A page that sets one intensity has chosen it to go with the usual value of the other.
  const usual =
    !isPolycss && sunIntensity === undefined && skyIntensity === undefined ? BRIGHT : { directional: 1, ambient: 0.4 };
  const times = (color: Rgba, intensity: number): Rgb => [
    color[0] * intensity,
    color[1] * intensity,
    color[2] * intensity,
  ];
  return {
    direction: normalize(attributes.vector("directional-direction", sun.direction ?? DIRECTIONS[axes])),
    directional: times(attributes.color("directional-color", sun.color ?? WHITE), sunIntensity ?? usual.directional),
    ambient: times(attributes.color("ambient-color", sky.color ?? WHITE), skyIntensity ?? usual.ambient),
  };
}

function readDisabled(attributes: Attributes): OptionalStrategy[] {
  const accept = (value: unknown): OptionalStrategy[] | undefined => {
    const { disable = [] } = value as { disable?: unknown[] };
    const names = disable.flatMap((name) => STRATEGY_NAMES.get(name) ?? []);
    return names.length === disable.length ? names : undefined;
  };
  return attributes.json("strategies", 'JSON such as {"disable":["quad","triangle","clipped"]}', accept) ?? [];
}

export function readSceneSettings(
  attributes: Attributes,
  axes: keyof typeof DIRECTIONS,
  isPages: boolean,
): SceneSettings {
  const isPolycss = isPages || attributes.choice("compat", "none", ["none", "polycss"]) === "polycss";
  const qualityName = attributes.has("texture-quality") ? "texture-quality" : "atlas-scale";
  const quality =
    attributes.text(qualityName) === "auto" ? undefined : attributes.number(qualityName, undefined, 0.1, 1);
  const {
    color = [0, 0, 0, 1],
    opacity = 0.25,
    lift = 0.05,
  } = readFields(attributes, "shadow", "color, opacity and lift");
  return {
    isPolycss,
    light: readLight(attributes, axes, isPolycss),
    dynamic: attributes.choice("texture-lighting", "baked", ["baked", "dynamic"]) === "dynamic",
    textureSize: quality ? quality * BEST_TEXTURE_SIZE : DEFAULT_TEXTURE_SIZE,
    hasTextureQuality: quality !== undefined,
    shading: attributes.choice("shading", SHADING_OF[attributes.element.localName] ?? "flat", SHADINGS),
    shadow: { color: [color[0], color[1], color[2], Math.min(1, opacity)], lift },
    disable: readDisabled(attributes),
    mode: attributes.choice("render-mode", "auto", ["auto", "projected", "live"]),
    autoCenter: attributes.flag("auto-center"),
    merge: attributes.choice("merge", "auto", ["auto", "off"]) === "auto",
  };
}

export function readCamera(attributes: Attributes, fallback: Camera = DEFAULT_CAMERA): Camera {
  return {
    rotX: attributes.number("rot-x", fallback.rotX),
    rotY: attributes.number("rot-y", fallback.rotY),
    zoom: attributes.number("zoom", fallback.zoom, 1e-6),
    target: attributes.vector("target", fallback.target),
    distance: attributes.number("distance", fallback.distance),
  };
}

/** px from the eye to the camera's box; `undefined` for an orthographic camera. */
export function readPerspective(attributes: Attributes): number | undefined {
  const { localName } = attributes.element;
  if (localName === "poly-perspective-camera") return attributes.number("perspective", DEFAULT_PERSPECTIVE, 1);
  const isOff = localName !== "poly-scene" || /^(false|none)$/.test(attributes.text("perspective") ?? "");
  if (isOff || !attributes.has("perspective")) return undefined;
  return attributes.text("perspective")
    ? attributes.number("perspective", DEFAULT_PERSPECTIVE, 1)
    : DEFAULT_PERSPECTIVE;
}

/** Takes from `after` the fields that differ from `before`, so that a new attribute leaves the user's other moves alone. */
export function withChanges<T extends object>(current: T, before: T, after: T): T {
  const changed = Object.entries(after).filter(([key, value]) => String(value) !== String(before[key as keyof T]));
  return { ...current, ...Object.fromEntries(changed) };
}
