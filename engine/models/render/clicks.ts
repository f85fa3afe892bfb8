import { listen, type Undo } from "../../core/undo.ts";
import type { Region } from "../../vr/input/gaze/gaze.ts";
import type { Session } from "../../vr/session/session.ts";
import { emit } from "../scene/loading.ts";
import type { Picked, Scene } from "../scene/scene.ts";
import type { Display } from "./display.ts";
import type { Showing } from "./showing.ts";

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
      const picked = scene.gazePick ?? scene.pick(target);
      if (picked) {
        Object.assign(event, { polygonIndex: picked.polygon });
        // A page cannot see what an extension adds to an event, but it can see this.
        emit(picked.mesh.element, "cssvr:pick", { polygonIndex: picked.polygon, piece: picked.piece });
      }
      scene.clicked.emit(picked);
    },
    { capture: true },
  );
}

function leafRegion({ gaze }: Session, { scene, views }: Showing, picked: Picked, leaf: Element): Region {
  const { mesh, piece, polygon } = picked;
  const key = mesh.pieces.get(piece) ?? {};
  const leaves = views.flatMap((view) => view?.layers.get(key)?.group.elementsOf(polygon) ?? []);
  const likenesses = views.flatMap((view) => view?.likenessOf(mesh) ?? []);
  const isSelectable = mesh.role === "content" && scene.element.querySelector("poly-select");
  const isAction = mesh.element.matches("[vr-action], [vr-viewpoint], [onclick]");
  return {
    // A dwell belongs to the first, and must outlast the gaze crossing from polygon to polygon.
    copies: [leaf.closest("vrmesh") ?? leaf, ...leaves, ...likenesses],
    clickable: mesh.role === "handle" || isSelectable || isAction ? true : undefined,
    activate() {
      scene.gazePick = picked;
      gaze.pointer.click(mesh.element, gaze.target?.point ?? { x: 0, y: 0 });
      scene.gazePick = undefined;
    },
  };
}

/** Lets gaze hover and click leaves and buttons, which exist only in the eyes. */
export function addGazeRegions(session: Session, display: Display): Undo {
  return session.gaze.addRegion((element) => {
    if (!element.localName.startsWith("vr")) return null;
    for (const showing of display.showings.values()) {
      const picked = showing.pick(element);
      if (picked) return leafRegion(session, showing, picked, element);
      for (const [button, own] of showing.views[0]?.buttons.byButton ?? []) {
        if (own !== element) continue;
        return {
          copies: showing.views.flatMap((view) => view?.buttons.byButton.get(button) ?? []),
          clickable: true,
          activate: button.press,
        };
      }
    }
    return null;
  });
}
