import { createHtml } from "../../core/dom/nodes.ts";
import { fromAxes } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { Kind } from "../scene/kind.ts";
import { POLYCSS_UNIT_PX } from "../scene/polycss-drawing.ts";
import { unlitModel } from "./helpers.ts";

/** The sandbox comes before the address, or the first load would be outside it. */
const FORWARDED = ["sandbox", "allow", "loading", "referrerpolicy", "title"];
const CORNERS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

/** `<poly-iframe>`: a level rectangle, which is ordered and hidden like any other mesh, with a frame laid over it. */
export const iframe: Kind = {
  draws(mesh) {
    const { attributes, element, scene } = mesh;
    const holder = element.ownerDocument.createElement("vrframe");
    const frame = holder.appendChild(createHtml(element.ownerDocument, "iframe"));
    let shown: string | undefined;
    mesh.settings = { resolution: "lossless" };

    const write = (name: string, value: string | null | undefined): void => {
      if (value === null || value === undefined) frame.removeAttribute(name);
      else if (frame.getAttribute(name) !== value) frame.setAttribute(name, value);
    };
    const parseAddress = (text: string): string | undefined => {
      const url = URL.canParse(text, element.baseURI) ? new URL(text, element.baseURI) : undefined;
      // An address that an extension sets could run script that the page's policy forbids.
      return url?.protocol === "javascript:" ? undefined : url?.href;
    };

    return {
      update() {
        // The page's own PolyCSS has made a frame already.
        if (scene.hasPagesPicture) return holder.remove();
        for (const name of FORWARDED) write(name, element.getAttribute(name));
        write("src", attributes.read("src", undefined, "the address of a page", parseAddress));
        if (holder.parentNode !== element) element.append(holder);
        const [width, height] = [attributes.number("width", 16, 0, 1000), attributes.number("height", 9, 0, 1000)];
        const shade = scene.settings.isPolycss ? 0 : 1;
        if (shown === `${width} ${height} ${shade}`) return;
        shown = `${width} ${height} ${shade}`;
        frame.style.cssText = `width: ${width * POLYCSS_UNIT_PX}px; height: ${height * POLYCSS_UNIT_PX}px`;
        const px = 1 / POLYCSS_UNIT_PX;
        mesh.embed = {
          element: holder,
          matrix: fromAxes([0, px, 0], [px, 0, 0], [0, 0, px], [-height / 2, -width / 2, 0]),
        };
        const vertices = CORNERS.map(([x, y]): Vec3 => [(x * height) / 2, (y * width) / 2, 0]);
        const model = unlitModel({ vertices, faces: [[0, 1, 2, 3]] }, [shade, shade, shade, 1]);
        model.materials[0].doubleSided = true;
        void mesh.loading.start(() => mesh.setSubmesh("frame", model));
      },
      dispose: () => holder.remove(),
    };
  },
};
