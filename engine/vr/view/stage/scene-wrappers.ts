import { styleOf } from "../../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import type { ViewSession } from "../session.ts";

const WRAPPER_MARK = "data-vr-wrapper";
const SEARCH_INTERVAL_MS = 250;

/** A wrapper becomes what the camera is: a point that passes 3D through. Its `display` stays the page's. */
const SCENE_CSS = `
html { overflow: hidden !important; }
.vr, .vr__eye, .vr__viewport { display: block; position: fixed; inset: 0; }
.vr { pointer-events: none; }
.vr__viewport { overflow: clip; }
.vr__camera { position: absolute; width: 0; height: 0; transform-style: preserve-3d; will-change: transform; pointer-events: auto; }
[${WRAPPER_MARK}] {
  position: absolute !important; inset: 0 auto auto 0 !important; width: 0 !important; height: 0 !important;
  min-width: 0 !important; min-height: 0 !important; margin: 0 !important; padding: 0 !important; border: 0 !important;
  overflow: visible !important; contain: none !important; isolation: auto !important; perspective: none !important;
  transform-style: preserve-3d !important;
}`;

/** Collects the untransformed, flat boxes that have 3D content beneath them. Says whether `parent` has any. */
function findWrappers(parent: Element, found: Element[]): boolean {
  let has3d = false;
  for (let child = parent.firstElementChild; child; child = child.nextElementSibling) {
    const { display, transform, translate, transformStyle } = styleOf(child);
    if (display === "none") continue;
    if (transform !== "none" || translate !== "none") {
      has3d ||= transform.startsWith("matrix3d") || translate.split(" ").length > 2 || transformStyle === "preserve-3d";
    } else if (findWrappers(child, found)) {
      has3d = true;
      if (transformStyle !== "preserve-3d") found.push(child);
    }
  }
  return has3d;
}

/** Styles a scene's cameras, and keeps plain wrappers between the root and its 3D content from flattening it. */
export function openSceneWrappers({ layout, stage, mirror, styles, loop }: ViewSession): Undo {
  if (layout !== "scene") return () => {};
  let isStale = true;
  let searchedAt = Number.NEGATIVE_INFINITY;
  const markStale = (): void => {
    isStale = true;
  };
  const search = (): void => {
    const camera = stage.eyes[0].sceneCamera;
    if (!isStale || !camera || performance.now() - searchedAt < SEARCH_INTERVAL_MS) return;
    isStale = false;
    searchedAt = performance.now();
    const found: Element[] = [];
    findWrappers(camera, found);
    for (const wrapper of found) {
      const live = mirror.liveOf(wrapper);
      for (const copy of live ? mirror.copiesOf(live) : []) copy.setAttribute(WRAPPER_MARK, "");
    }
  };
  return undoAll(
    styles.addEyeCss(SCENE_CSS, "document"),
    mirror.changed.on(markStale),
    mirror.changed.on(search),
    styles.changed.on(markStale),
    loop.on("mirror", search),
  );
}
