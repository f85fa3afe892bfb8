import { PbfReader } from "pbf";
import type { Viewer } from "./viewer.ts";

const ALIGNMENTS = ["bottom", "center", "top"] as const;
const LENGTH_FIELDS: Record<number, "screenToLens" | "lensSpacing" | "trayToLens"> = {
  3: "screenToLens",
  4: "lensSpacing",
  6: "trayToLens",
};

/** Reads the `p` of a viewer's QR code: Cardboard's DeviceParams message in base64url. */
export function decodeViewerCode(code: string): Viewer {
  const names: string[] = [];
  const angles: number[] = [];
  const distortion: number[] = [];
  const lengths = { lensSpacing: 0, screenToLens: 0, trayToLens: 0 };
  let alignment = 0;
  try {
    const bytes = Uint8Array.from(atob(code.replace(/-/g, "+").replace(/_/g, "/")), (char) => char.charCodeAt(0));
    const reader = new PbfReader(bytes);
    reader.readFields((field) => {
      if (field <= 2) names.push(reader.readString());
      else if (field in LENGTH_FIELDS) lengths[LENGTH_FIELDS[field]] = reader.readFloat() * 1000;
      else if (field === 5) reader.readPackedFloat(angles);
      else if (field === 7) reader.readPackedFloat(distortion);
      else if (field === 11) alignment = reader.readVarint();
    }, null);
    if (reader.pos > bytes.length || angles.length !== 4) throw new RangeError();
  } catch {
    throw new Error("it is cut short, or is not a viewer code");
  }
  const [outer, inner, bottom, top] = angles;
  return {
    name: names.join(" ").trim() || "Unnamed viewer",
    ...lengths,
    alignment: ALIGNMENTS[alignment] ?? "bottom",
    halfAngles: [outer, inner, bottom, top],
    distortion,
  };
}
