import { describeElement } from "../../core/problems.ts";
import type { Mode } from "../../mesh/projection/leaf-attributes.ts";
import type { Scene } from "../scene/scene.ts";
import type { LiveCause } from "./eye-projection.ts";

export interface Circumstances {
  needsLive: LiveCause | undefined;
  polygons: number;
  isMoving: boolean;
  eyes: number;
}

export interface ModeChoice {
  mode: Mode;
  reason: string;
  /** The share of its polygons that the scene may keep in this mode. */
  share: number;
  leavesClipsToCss: boolean;
  /** Whether the worker plans each view, in place of one plan for all sides. */
  plansView: boolean;
}

export const UNDRAWN: ModeChoice = {
  mode: "projected",
  reason: "It is not drawn yet.",
  share: 1,
  leavesClipsToCss: false,
  plansView: false,
};

/** Every live leaf is a compositor layer, which each head turn pays for. */
const MOST_LIVE = 1000;
/** Beyond this, projecting each frame by script costs less than animating live leaves without it. */
const MOST_ANIMATED = 300;
/** In all eyes together. Beyond this, projecting a moving scene takes longer than writing a view plan of it. */
const MOST_PROJECTED_MOVING = 500;

function describe(cause: LiveCause): string {
  return cause.kind === "crosses"
    ? `It crosses ${describeElement(cause.other)}.`
    : "It surrounds the viewer, or is very near.";
}

export function chooseMode(
  { meshes, settings }: Scene,
  { needsLive, polygons, isMoving, eyes }: Circumstances,
): ModeChoice {
  const playing = meshes.map(({ player }) => player).filter(({ isPlaying }) => isPlaying);
  const isRigid = playing.length > 0 && playing.every((player) => player.isRigid);
  const needsViewPlan = meshes.some((mesh) => mesh.needsViewPlan && !mesh.isHidden);
  const plansView = needsViewPlan || (isMoving && !settings.dynamic && polygons * eyes > MOST_PROJECTED_MOVING);
  const live = (reason: string, share = 1): ModeChoice => ({
    mode: "live",
    reason,
    share,
    leavesClipsToCss: isRigid,
    plansView: false,
  });
  const projected = (reason: string): ModeChoice => ({ ...UNDRAWN, reason, plansView });

  const override = meshes.find(({ overrides }) => overrides.mode)?.overrides.mode;
  const forced = override ?? settings.mode;
  const asker = override ? "The panel" : "Its render-mode attribute";
  if (forced === "live") return live(`${asker} asks for it.`);
  if (needsLive && (forced === "auto" || needsLive.kind === "surrounds"))
    return live(describe(needsLive), Math.min(1, MOST_LIVE / polygons));
  if (forced === "projected") return projected(`${asker} asks for it.`);
  // A shadow would stay behind while its caster moved without script.
  const castsShadow = meshes.some(({ player, attributes }) => player.isPlaying && attributes.flag("cast-shadow"));
  if (isRigid && polygons <= MOST_ANIMATED && !castsShadow && !needsViewPlan)
    return live("Its clip moves rigid parts, which Web Animations do without script.");
  if (plansView)
    return projected(`It ${isMoving ? "moves" : "is still"}, and has polygons only for what the eye sees.`);
  return projected(
    isMoving ? "It moves, and projecting it each frame is faster than live leaves." : "It is still, seen from the eye.",
  );
}
