import { isElement } from "../../core/dom/nodes.ts";
import { listen, type Undo, undoAll } from "../../core/undo.ts";
import { add, subtract } from "../../math/vector.ts";
import type { Kind } from "../scene/kind.ts";
import { emit } from "../scene/loading.ts";
import { readCamera } from "../scene/scene-settings.ts";

export function announceVisit(viewpoint: Element): void {
  emit(viewpoint, "cssvr:viewpoint", { name: viewpoint.getAttribute("name") });
}

/** Whether a click asks for this viewpoint: on it, or on anything that names it in `vr-viewpoint`. */
function asksFor(viewpoint: Element, event: Event): boolean {
  const name = viewpoint.getAttribute("name");
  const asker = event
    .composedPath()
    .find(
      (node) =>
        node === viewpoint ||
        ("nodeType" in node && isElement(node as Node) && (node as Element).hasAttribute("vr-viewpoint")),
    );
  return (
    asker === viewpoint || (name !== null && (asker as Element | undefined)?.getAttribute("vr-viewpoint") === name)
  );
}

export function onAsked(viewpoint: Element, visit: () => void): Undo {
  return listen(viewpoint.ownerDocument, "click", (event) => asksFor(viewpoint, event) && visit());
}

/** `<poly-viewpoint>` in a `<poly-scene>`: a place to stand, or a setting of the camera. */
export const viewpoint: Kind = {
  acts(attributes, scene) {
    const { element } = attributes;
    let isHere = false;
    let removeButton: Undo | undefined;

    function go(): void {
      const position = attributes.vector("position", undefined);
      if (position && scene.presenter?.standAt) scene.presenter.standAt(scene, position);
      else {
        const standing = position && { target: subtract(position, scene.origin), distance: -(scene.perspective ?? 0) };
        scene.aim(readCamera(attributes, { ...scene.camera, ...standing }));
      }
      announceVisit(element);
    }

    function update(): void {
      const text = attributes.text("label") ?? attributes.text("name") ?? "Here";
      const target = attributes.vector("target", undefined);
      const position = attributes.vector("position", target && add(target, scene.origin));
      const isShown = position && !isHere && !attributes.has("hidden");
      removeButton?.();
      removeButton = scene.addButtons(isShown ? [{ text, title: `Go to ${text}`, position, press: visit }] : []);
    }
    const visit = (): void => scene.presenter?.fade(scene, go);

    return {
      update,
      dispose: undoAll(
        onAsked(element, visit),
        listen(scene.element, "cssvr:viewpoint", ({ target }) => {
          isHere = target === element;
          update();
        }),
        () => removeButton?.(),
      ),
    };
  },
};
