import { apply, toCss, transformPoint } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import { NEAREST_W } from "../../mesh/projection/faces.ts";
import { round } from "../../mesh/projection/fit-leaf.ts";
import type { Button } from "../scene/scene.ts";
import type { EyeProjection, SceneBox } from "./eye-projection.ts";
import { createOwn, Styled } from "./leaves/write-style.ts";

/** From the bottom of a scene's box to the middle of its bar. */
const BAR_INSET_PX = 26;
/** In the scene layout it hangs beneath the picture, but no farther from its middle than a glance. */
const MAX_BAR_DROP_PX = 130;

/** Puts a 2D element's middle at a point of the scene's box. Nothing when that is out of sight. */
function placeAt(point: Vec3, { facing, camera, view }: EyeProjection): string | undefined {
  if (facing) return `${toCss(facing(point))} translate(-50%, -50%)`;
  const [x, y] = transformPoint(camera, point);
  const isInView =
    apply(camera, point)[3] > NEAREST_W && x > view.left && x < view.right && y > view.top && y < view.bottom;
  return isInView ? `translate(${round(x, 100)}px, ${round(y, 100)}px) translate(-50%, -50%)` : undefined;
}

function barPlace({ size }: SceneBox, { plane, picture, needsLive }: EyeProjection): string | undefined {
  if (needsLive) return undefined;
  if (!plane || !picture)
    return `translate(${size.width / 2}px, ${size.height - BAR_INSET_PX}px) translate(-50%, -50%)`;
  const down = Math.min(picture.height, picture.height / 2 + MAX_BAR_DROP_PX);
  return `${toCss(plane)} translate3d(${picture.width / 2}px, ${down}px, 1px) translate(-50%, -50%)`;
}

/** A scene's buttons in one render target. */
export class Buttons {
  readonly element: HTMLElement;
  readonly byButton = new Map<Button, HTMLElement>();
  #bars = new Map<Button | undefined, Styled>();

  constructor(
    owner: Document,
    private readonly isVr: boolean,
  ) {
    this.element = createOwn(owner, "vrbuttons");
  }

  draw(sceneBox: SceneBox, projection: EyeProjection): void {
    const buttons = sceneBox.scene.buttons.filter(({ position }) => position || this.isVr);
    if (buttons.length !== this.byButton.size || buttons.some((button) => !this.byButton.has(button)))
      this.#build(buttons);
    if (this.#bars.size === 0) return;
    const worldToBox = sceneBox.scene.worldToBox(sceneBox.size);
    for (const [button, bar] of this.#bars) {
      const transform = button?.position
        ? placeAt(transformPoint(worldToBox, button.position), projection)
        : barPlace(sceneBox, projection);
      bar.style = transform ? { transform } : { display: "none" };
    }
  }

  #build(buttons: Button[]): void {
    const owner = this.element.ownerDocument;
    this.element.replaceChildren();
    this.byButton.clear();
    this.#bars.clear();
    for (const button of buttons) {
      const key = button.position && button;
      const bar = this.#bars.get(key) ?? new Styled(this.element.appendChild(createOwn(owner, "vrbar")));
      this.#bars.set(key, bar);
      const element = bar.element.appendChild(createOwn(owner, "vrbutton"));
      Object.assign(element, { textContent: button.text, title: button.title, role: "button", tabIndex: 0 });
      element.addEventListener("click", (event) => {
        event.stopPropagation();
        button.press();
      });
      element.addEventListener(
        "keydown",
        ({ key: pressed }) => (pressed === "Enter" || pressed === " ") && button.press(),
      );
      this.byButton.set(button, element);
    }
  }
}
