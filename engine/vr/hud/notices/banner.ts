import { Cleanup, type Undo } from "../../../core/undo.ts";
import type { HudSession } from "../session.ts";
import { Surface } from "../surface.ts";
import { hudDistance, lowerEdge } from "../viewpoint.ts";

/** The letters of a banner are 20 of its px tall. On the screen they get no fewer than this. */
const SMALLEST_TEXT_PX = 9;
const GAP_TANGENT = 0.02;
/** Per session, the banners that are up. The last one shows, and the others wait. */
const stacks = new WeakMap<object, Surface[]>();

/**
 * Hangs a few lines above the panel, where they cover neither the page nor the menu and keyboard beneath it.
 * In a view that has no room there they hang at its top edge, and go with the first click.
 */
export function showBanner(session: HudSession, text: string, className: string): Undo {
  const { stage, gaze, head } = session;
  const cleanup = new Cleanup();
  const surface = new Surface(stage, `vr__banner ${className}`);
  for (const layer of surface.layers) layer.textContent = text;
  const stack = stacks.get(stage) ?? [];
  stacks.set(stage, stack);
  stack.push(surface);
  const showLast = (): void => {
    for (const other of stack)
      for (const layer of other.layers) layer.style.visibility = other === stack.at(-1) ? "" : "hidden";
  };
  let coversPage = false;
  const place = (): void => {
    const [{ view }] = stage.eyes;
    const [layer] = surface.layers;
    const tangent = Math.max(stage.hudTangent, SMALLEST_TEXT_PX / 20 / view.focalLength);
    for (const { style } of surface.layers)
      style.maxWidth = `${Math.min(900, (0.8 * view.width) / view.focalLength / tangent)}px`;
    const half = (layer.offsetHeight / 2) * tangent;
    const edge = Math.tan((-lowerEdge(session) * Math.PI) / 180);
    const inView = view.centerY / view.focalLength - half;
    coversPage = inView < edge + half;
    const yaw = stage.sceneRoot ? head.angles.yaw : 0;
    surface.stand({ yaw, distance: hudDistance(session), tangent }, Math.min(edge + GAP_TANGENT + half, inView));
  };
  place();
  showLast();
  cleanup.add(
    () => {
      surface.remove();
      stack.splice(stack.indexOf(surface), 1);
      showLast();
    },
    stage.resized.on(place),
    gaze.clicked.on(() => coversPage && cleanup.run()),
  );
  return cleanup.run;
}
