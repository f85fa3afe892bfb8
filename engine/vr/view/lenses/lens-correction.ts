import { createHtml } from "../../../core/dom/nodes.ts";
import { Cleanup, type Undo, undoAll } from "../../../core/undo.ts";
import { viewerInEffect } from "../../optics/eye-views.ts";
import type { ViewSession } from "../session.ts";
import { createSvg } from "../stage/create-svg.ts";
import type { Eye } from "../stage/eye.ts";
import { bitmapUrl } from "./bitmap-url.ts";
import { type DisplacementMap, displacementMap } from "./displacement-map.ts";

/** Rejects where the page's `img-src` forbids the image: a filter with no map would shift the whole picture. */
async function mapImage({ width, height, pixels }: DisplacementMap): Promise<string> {
  const image = Object.assign(createHtml(document, "img"), { src: bitmapUrl(width, height, pixels) });
  await image.decode();
  return image.src;
}

async function bendEye(eye: Eye, coefficients: readonly number[], cleanup: Cleanup): Promise<void> {
  const map = displacementMap(eye.view, coefficients);
  const href = await mapImage(map);
  if (cleanup.done) return;
  const id = `vr-lens-${eye.side}`;
  const box = { x: 0, y: 0, width: eye.view.width, height: eye.view.height };
  const channels = { xChannelSelector: "R", yChannelSelector: "G" };
  const filter = createSvg(
    "filter",
    { id, ...box, filterUnits: "userSpaceOnUse", "color-interpolation-filters": "sRGB" },
    createSvg("feImage", { href, ...box, preserveAspectRatio: "none", result: "map" }),
    createSvg("feDisplacementMap", { in: "SourceGraphic", in2: "map", scale: map.scale, ...channels }),
  );
  const holder = eye.element.appendChild(createSvg("svg", { width: 0, height: 0 }, filter));
  eye.element.style.filter = `url(#${id})`;
  cleanup.add(() => {
    eye.element.style.filter = "";
    holder.remove();
  });
}

/** With `lensCorrection` on, bends each eye with an SVG filter so that straight lines look straight through the lens. */
export function correctLenses({ config, stage, problems }: ViewSession): Undo {
  let current = new Cleanup();
  let applied = "";

  function update(): void {
    const viewer = config.lensCorrection ? viewerInEffect(config) : null;
    const wanted = viewer ? JSON.stringify([viewer.distortion, stage.eyes[0].view]) : "";
    if (wanted === applied) return;
    applied = wanted;
    current.run();
    current = new Cleanup();
    if (!viewer) return;
    Promise.all(stage.eyes.map((eye) => bendEye(eye, viewer.distortion, current))).catch(() => {
      const cause = "The page's content security policy blocks the data: image that lens correction needs.";
      problems.report({ code: "no-lens-correction", place: location.origin, cause, advice: "It is off on this page." });
    });
  }

  update();
  return undoAll(stage.resized.on(update), () => current.run());
}
