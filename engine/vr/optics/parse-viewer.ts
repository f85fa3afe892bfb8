import { messageOf } from "../../core/problems.ts";
import { CARDBOARD_2014, CARDBOARD_2015, checkViewer, type Viewer } from "./viewer.ts";
import { decodeViewerCode } from "./viewer-code.ts";

export const VIEWER_FORMS =
  "auto, none, cardboard-2014, cardboard-2015, a viewer's code or its URL, or values such as spacing:62,distance:40";

/** Values left out are those of Cardboard 2015. */
function customViewer(text: string): Viewer {
  const { lensSpacing, screenToLens, trayToLens, halfAngles, distortion } = CARDBOARD_2015;
  const [k1, k2] = distortion;
  const values = { spacing: lensSpacing, distance: screenToLens, height: trayToLens, fov: 2 * halfAngles[0], k1, k2 };
  let alignment: Viewer["alignment"] = "bottom";
  for (const pair of text.split(",")) {
    const [name, value = ""] = pair.split(":").map((part) => part.trim());
    if (name === "height" && value === "center") alignment = value;
    else if (Object.hasOwn(values, name)) values[name as keyof typeof values] = value ? Number(value) : Number.NaN;
    else throw new Error(`"${name}" is not one of ${Object.keys(values).join(", ")}`);
  }
  const half = values.fov / 2;
  return {
    name: "Custom viewer",
    lensSpacing: values.spacing,
    screenToLens: values.distance,
    trayToLens: values.height,
    alignment,
    halfAngles: [half, half, half, half],
    distortion: [values.k1, values.k2],
  };
}

function readViewer(text: string): Viewer {
  if (/^(cardboard-2014|(https?:\/\/)?g\.co\/cardboard\/?)$/i.test(text)) return CARDBOARD_2014;
  if (/^cardboard-2015$/i.test(text)) return CARDBOARD_2015;
  const code = /[?&]p=([^&#]*)/.exec(text)?.[1];
  if (code !== undefined) return decodeViewerCode(decodeURIComponent(code));
  if (/^(https?:\/\/|[\w-]+(\.[\w-]+)+\/)/i.test(text)) {
    throw new Error("the link has no ?p= part; if it is a short link, open it and copy the address it leads to");
  }
  if (text.includes(":")) return customViewer(text);
  if (text.length < 30) throw new Error(`expected ${VIEWER_FORMS}`);
  return decodeViewerCode(text);
}

/** Reads the `viewer` setting; `null` means no lenses. Throws an error that names what is wrong. */
export function parseViewer(setting: string, onPhone: boolean): Viewer | null {
  const text = setting.trim();
  if (/^auto$/i.test(text)) return onPhone ? CARDBOARD_2015 : null;
  if (/^none$/i.test(text)) return null;
  try {
    return checkViewer(readViewer(text));
  } catch (error) {
    throw new Error(`Cannot use that viewer: ${messageOf(error)}.`);
  }
}
