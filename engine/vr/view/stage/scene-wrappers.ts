import { styleOf } from "../../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import type { ViewSession } from "../session.ts";

const WRAPPER_MARK = "data-vr-wrapper";
const SEARCH_INTERVAL_MS = 250;
/** Time for a scene's sheets to arrive, and for its scripts to build it. */
const PATIENCE_MS = 3000;
/** These may surround the viewer with no transform at all. */
const MODELS = "x-model, poly-scene, poly-mesh, poly-voxels";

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
export function openSceneWrappers({ layout, config, stage, mirror, styles, loop, problems }: ViewSession): Undo {
  if (layout !== "scene") return () => {};
  let isStale = true;
  let searchedAt = Number.NEGATIVE_INFINITY;
  /** One `cssvr` rule is enough to make a page a scene, where all that is flat lies at the eye and cannot be seen. */
  let warnAtMs = config.layout === "auto" && !config.root ? performance.now() + PATIENCE_MS : Infinity;
  const warnIfFlat = (timeMs: number): void => {
    if (timeMs < warnAtMs) return;
    warnAtMs = Infinity;
    if (stage.sceneRoot?.querySelector(MODELS)) return;
    problems.report({
      code: "flat-scene",
      place: location.href,
      cause: "The page is shown as a scene, but nothing in it has a 3D transform.",
      advice: 'To keep it on a panel, add <meta name="cssvr" content="layout=panel">.',
    });
  };
  const markStale = (): void => {
    isStale = true;
  };
  const search = (): void => {
    const camera = stage.eyes[0].sceneCamera;
    if (!isStale || !camera || performance.now() - searchedAt < SEARCH_INTERVAL_MS) return;
    isStale = false;
    searchedAt = performance.now();
    const found: Element[] = [];
    if (findWrappers(camera, found)) warnAtMs = Infinity;
    for (const wrapper of found) {
      const live = mirror.liveOf(wrapper);
      for (const copy of live ? mirror.copiesOf(live) : []) copy.setAttribute(WRAPPER_MARK, "");
    }
  };
  return undoAll(
    styles.addEyeCss(SCENE_CSS, "document"),
    loop.on("gaze", warnIfFlat),
    mirror.changed.on(markStale),
    mirror.changed.on(search),
    styles.changed.on(markStale),
    loop.on("mirror", search),
  );
}
