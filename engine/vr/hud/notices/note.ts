import { createHtml } from "../../../core/dom/nodes.ts";
import { type Undo, undoAll } from "../../../core/undo.ts";
import { conjugate, rotate } from "../../../math/quaternion.ts";
import { toTopPoint } from "../../input/gaze/hit-test.ts";
import { pageToWorld } from "../../view/stage/geometry.ts";
import type { HudSession } from "../session.ts";
import { hudDistance } from "../viewpoint.ts";

/** From the top to the bottom of something, in px of the left eye's box. */
type Band = [top: number, bottom: number];

const TEXT_PX = 22;
/** In the note's own letter heights: from the cursor, and from what it keeps clear of. */
const GAPS_EM = { cursor: 2.2, other: 0.4 };

function bandOnPanel({ stage, head, mirror }: HudSession, live: Element | null | undefined): Band[] {
  const [copy] = live && !stage.sceneRoot ? mirror.copiesOf(live) : [];
  if (!copy) return [];
  const [{ view, document: eye }] = stage.eyes;
  const box = copy.getBoundingClientRect();
  const [top, bottom] = [box.top, box.bottom].map((y) => {
    const point = toTopPoint({ x: box.left + box.width / 2, y }, copy.ownerDocument, eye);
    const seen = rotate(conjugate(head.orientation), pageToWorld(stage.panel, point.x, point.y));
    return view.centerY + (view.focalLength * seen[1]) / -seen[2];
  });
  return bottom - top < view.height / 3 ? [[top, bottom]] : [];
}

/** What the user is working with: an open menu or keyboard, the field that has focus, and what the gaze is on. */
function bandsInUse(session: HudSession): Band[] {
  const [{ camera, element }] = session.stage.eyes;
  const origin = element.getBoundingClientRect().top;
  const cards = [...camera.querySelectorAll(".vr__card")].map((card) => card.getBoundingClientRect());
  return [
    ...cards.map(({ top, bottom }): Band => [top - origin, bottom - origin]),
    ...bandOnPanel(session, document.querySelector(":focus:is(:read-write, input, select)")),
    ...bandOnPanel(session, session.gaze.target?.live && session.gaze.target.clickable),
  ];
}

/** Shows a line of text near the cursor, wherever the head turns, and clear of what the user is working with. */
export function showNote(session: HudSession, text: string, nearestCm: number): Undo {
  const { stage, loop } = session;
  const depth = Math.min(hudDistance(session), nearestCm) * 0.9;
  const fontSize = TEXT_PX * stage.hudTangent * stage.eyes[0].view.focalLength;
  const layers = stage.eyes.map(({ element, view, overlayOffset }) => {
    const layer = element.appendChild(createHtml(document, "div", "vr__note"));
    layer.textContent = text;
    layer.style.left = `${view.centerX - (overlayOffset * view.focalLength) / depth}px`;
    layer.style.fontSize = `${fontSize}px`;
    return layer;
  });
  const place = (): void => {
    const [{ view }] = stage.eyes;
    const [height, gap] = [layers[0].offsetHeight, GAPS_EM.other * fontSize];
    const bands = bandsInUse(session);
    const usual = view.centerY - GAPS_EM.cursor * fontSize - height;
    const isFree = (top: number): boolean =>
      top >= 0 && top + height <= view.height && bands.every(([from, to]) => top + height <= from || top >= to);
    const tops = [usual, ...bands.flatMap(([from, to]) => [from - gap - height, to + gap])];
    const [top = usual] = tops.filter(isFree).sort((a, b) => Math.abs(a - usual) - Math.abs(b - usual));
    for (const { style } of layers) style.top = `${Math.round(top)}px`;
  };
  place();
  return undoAll(loop.on("gaze", place), ...layers.map((layer) => () => layer.remove()));
}
