import type { DrawTarget } from "./drawing.ts";
import { LeafGroup } from "./leaves/leaf-group.ts";
import { createOwn, Styled } from "./leaves/write-style.ts";
import { planeStyle } from "./scene-view.ts";
import { type SharedViews, ViewJob, type ViewOrder } from "./view-job.ts";

/** In all eyes together. A smaller picture is finished nearly as soon as its draft would be. */
const LEAST_PIXELS = 100_000;

export function needsDraft(targets: DrawTarget[]): boolean {
  const pixels = targets.reduce(
    (sum, { measurement: { sceneBox, projection } }) =>
      sum + sceneBox.size.width * sceneBox.size.height * projection.pixelRatio ** 2,
    0,
  );
  return (
    pixels > LEAST_PIXELS &&
    targets.every(({ view, measurement }) => measurement.sceneBox.scene.isBox && view.leafCount === 0)
  );
}

/** A quick, coarse view plan, which shows on a plane of its own until a model's first picture has grown over it. */
export class Draft {
  readonly job: ViewJob;
  #planes: HTMLElement[] = [];

  constructor(order: ViewOrder, shared: SharedViews) {
    this.job = new ViewJob({ ...order, isDraft: true }, shared);
  }

  get isShown(): boolean {
    return this.#planes.length > 0;
  }

  /** Says whether it has just appeared. */
  show(): boolean {
    const { bodies = [], targets = [] } = this.job.outcome ?? {};
    if (this.isShown || bodies.length === 0) return false;
    this.#planes = targets.map(({ view, planned }) => {
      const owner = view.host.ownerDocument;
      const plane = new Styled(createOwn(owner, "vrplane"));
      plane.element.setAttribute("data-vr-mode", "projected");
      plane.element.toggleAttribute("data-vr-draft");
      if (planned) plane.style = planeStyle(planned.framing, false);
      for (const body of bodies) {
        const group = new LeafGroup(owner, body);
        group.drawProjected(body.leaves?.[planned?.eye ?? 0] ?? [], false);
        plane.element.append(group.element);
      }
      view.element.prepend(plane.element);
      return plane.element;
    });
    return true;
  }

  remove(): void {
    for (const plane of this.#planes) plane.remove();
    this.job.release();
  }
}
