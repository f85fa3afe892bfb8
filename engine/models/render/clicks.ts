import { listen, type Undo } from "../../core/undo.ts";
import type { Region } from "../../vr/input/gaze/gaze.ts";
import type { Session } from "../../vr/session/session.ts";
import { emit } from "../scene/loading.ts";
import type { Picked, Scene } from "../scene/scene.ts";
import type { RenderLoop } from "./render-loop.ts";
import type { SceneRenderer } from "./scene-renderer.ts";

/** Leaves lie outside the element that takes a scene's keys, so a press on one would not focus it. */
export function focusOnPress({ element }: Scene): Undo {
  return listen(element, "pointerup", () => {
    if (!element.matches(":focus-within"))
      element.querySelector<HTMLElement>(":scope > vrview[tabindex]")?.focus({ preventScroll: true });
  });
}

/** Gives each click in a scene the polygon that it fell on. */
export function deliverClicks(scene: Scene): Undo {
  return listen(
    scene.element,
    "click",
    (event) => {
      const target = event.target as Element;
      if (target.localName === "vrbutton") return;
      const picked = scene.pick(target);
      if (picked) {
        Object.assign(event, { polygonIndex: picked.polygon });
        // A page cannot see what an extension adds to an event, but it can see this.
        emit(picked.mesh.element, "cssvr:pick", { polygonIndex: picked.polygon, piece: picked.submesh });
      }
      scene.clicked.emit(picked);
    },
    { capture: true },
  );
}

function leafRegion({ gaze }: Session, { scene, views }: SceneRenderer, picked: Picked, leaf: Element): Region {
  const { mesh, submesh, polygon } = picked;
  const key = mesh.submeshes.get(submesh) ?? {};
  const leaves = views.flatMap((view) => view?.groups.get(key)?.elementsOf(polygon) ?? []);
  const standIns = views.flatMap((view) => view?.standInOf(mesh) ?? []);
  const isSelectable = mesh.role === "content" && scene.element.querySelector("poly-select");
  const isAction = mesh.element.matches("[vr-action], [vr-viewpoint], [onclick]");
  return {
    // A dwell belongs to the first, and must outlast the gaze crossing from polygon to polygon.
    copies: [leaf.closest("vrmesh") ?? leaf, ...leaves, ...standIns],
    clickable: mesh.role === "handle" || isSelectable || isAction ? true : undefined,
    activate() {
      const withdraw = scene.pointAt(picked);
      gaze.pointer.click(mesh.element, gaze.target?.point ?? { x: 0, y: 0 });
      withdraw();
    },
  };
}

/** Lets gaze hover and click leaves and buttons, which exist only in the eyes. */
export function addGazeRegions(session: Session, renderLoop: RenderLoop): Undo {
  return session.gaze.addRegion((element) => {
    if (!element.localName.startsWith("vr")) return null;
    for (const renderer of renderLoop.renderers.values()) {
      const picked = renderer.pick(element);
      if (picked) return leafRegion(session, renderer, picked, element);
      for (const [button, own] of renderer.views[0]?.buttons.byButton ?? []) {
        if (own !== element) continue;
        return {
          copies: renderer.views.flatMap((view) => view?.buttons.byButton.get(button) ?? []),
          clickable: true,
          activate: button.press,
        };
      }
    }
    return null;
  });
}
