import { elementMatrix } from "../../../core/dom/element-matrix.ts";
import { describeElement } from "../../../core/problems.ts";
import type { Point } from "../../../math/plane.ts";
import type { Vec3 } from "../../../math/vector.ts";
import { anglesOf, pageToWorld } from "../../view/stage/geometry.ts";
import type { InputSession } from "../session.ts";
import { toTopPoint } from "./hit-test.ts";

/** The middle of an element's first box, in the viewport of `top`. A wrapped link has nothing at the middle of all its boxes. */
function middleOf(copy: Element, top: Document): Point {
  const box = copy.getClientRects()[0] ?? copy.getBoundingClientRect();
  return toTopPoint({ x: box.left + box.width / 2, y: box.top + box.height / 2 }, copy.ownerDocument, top);
}

function directionOnPanel({ stage, farBlocks, scroll }: InputSession, live: Element, copy: Element): Vec3 {
  farBlocks.reveal(live);
  scroll.settle();
  const { x, y } = middleOf(copy, stage.eyes[0].document);
  if (x >= 0 && y >= 0 && x < stage.panel.width && y < stage.panel.height) return pageToWorld(stage.panel, x, y);
  live.scrollIntoView({ block: "center", inline: "nearest", behavior: "instant" });
  scroll.catchUp(live);
  scroll.showInEyes(live, "center");
  const scrolled = middleOf(copy, stage.eyes[0].document);
  return pageToWorld(stage.panel, scrolled.x, scrolled.y);
}

function directionInScene({ stage }: InputSession, copy: Element, camera: Element): Vec3 {
  const { offsetWidth = copy.clientWidth, offsetHeight = copy.clientHeight } = copy as Partial<HTMLElement>;
  const { x, y, z } = elementMatrix(copy, camera).transformPoint({ x: offsetWidth / 2, y: offsetHeight / 2 });
  const head = stage.headPosition;
  return [x - head[0], y - head[1], z - head[2]];
}

/** Turns the head to the middle of a live element, scrolling it onto the panel if need be. */
export function lookAt(session: InputSession, live: Element): void {
  if (live?.nodeType !== 1) throw new TypeError("CSS VR: lookAt needs an element.");
  session.mirror.flush();
  const [copy] = session.mirror.copiesOf(live);
  if (!copy?.getClientRects().length) throw new Error(`CSS VR: ${describeElement(live)} is not shown in VR.`);
  const camera = session.stage.eyes[0].sceneCamera;
  const direction = camera ? directionInScene(session, copy, camera) : directionOnPanel(session, live, copy);
  session.head.look({ ...anglesOf(direction), roll: 0 });
  session.gaze.wake();
  session.gaze.aimed.emit();
}
