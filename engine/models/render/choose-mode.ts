import { describeElement } from "../../core/problems.ts";
import type { Mode } from "../../mesh/projection/leaf-attributes.ts";
import type { Scene } from "../scene/scene.ts";
import type { LiveCause } from "./eye-projection.ts";

export interface Circumstances {
  needsLive: LiveCause | undefined;
  polygons: number;
  isMoving: boolean;
}

export interface ModeChoice {
  mode: Mode;
  reason: string;
  /** The share of its polygons that the scene may keep in this mode. */
  share: number;
  leavesClipsToCss: boolean;
}

/** Every live leaf is a compositor layer, which each head turn pays for. */
const MOST_LIVE = 1000;
/** Beyond this, projecting each frame by script costs less than animating live leaves without it. */
const MOST_ANIMATED = 300;

function describe(cause: LiveCause): string {
  return cause.kind === "crosses"
    ? `It crosses ${describeElement(cause.other)}.`
    : "It surrounds the viewer, or is very near.";
}

export function chooseMode({ meshes, settings }: Scene, { needsLive, polygons, isMoving }: Circumstances): ModeChoice {
  const playing = meshes.map(({ player }) => player).filter(({ isPlaying }) => isPlaying);
  const isRigid = playing.length > 0 && playing.every((player) => player.isRigid);
  const live = (reason: string, share = 1): ModeChoice => ({ mode: "live", reason, share, leavesClipsToCss: isRigid });
  const projected = (reason: string): ModeChoice => ({ mode: "projected", reason, share: 1, leavesClipsToCss: false });

  const override = meshes.find(({ overrides }) => overrides.mode)?.overrides.mode;
  const forced = override ?? settings.mode;
  const asker = override ? "The panel" : "Its render-mode attribute";
  if (forced === "live") return live(`${asker} asks for it.`);
  if (needsLive && (forced === "auto" || needsLive.kind === "surrounds"))
    return live(describe(needsLive), Math.min(1, MOST_LIVE / polygons));
  if (forced === "projected") return projected(`${asker} asks for it.`);
  // A shadow would stay behind while its caster moved without script.
  const castsShadow = meshes.some(({ player, attributes }) => player.isPlaying && attributes.flag("cast-shadow"));
  if (isRigid && polygons <= MOST_ANIMATED && !castsShadow)
    return live("Its clip moves rigid parts, which Web Animations do without script.");
  return projected(
    isMoving ? "It moves, and projecting it each frame is faster than live leaves." : "It is still, seen from the eye.",
  );
}
