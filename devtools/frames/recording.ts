import { messageOf, PHASES } from "../../engine/core/index.ts";
import { array, type Infer, nonNegativeInteger, object, string } from "../../engine/core/schema/index.ts";
import { frameSample, mode, mutationRate } from "../../engine/inspector/protocol/index.ts";

const FORMAT = "cssvr-recording";
const VERSION = 1;
/** What the numbers of a frame are, written into the file for whoever else reads it. */
const COLUMNS = ["frame", ...PHASES];
/** Half an hour at 60 Hz. */
export const MAX_FRAMES = 108_000;
const MAX_FILE_BYTES = 20e6;

const recording = object({
  name: string,
  site: string,
  frames: array(frameSample),
  mutations: array(mutationRate),
  meshes: array(object({ name: string, mode, reason: string, leaves: nonNegativeInteger })),
});
export type Recording = Infer<typeof recording>;

export function writeRecording(data: Recording): string {
  const rounded = (_: string, value: unknown): unknown =>
    typeof value === "number" ? Number(value.toFixed(3)) : value;
  return JSON.stringify({ format: FORMAT, version: VERSION, columns: COLUMNS, ...data }, rounded);
}

function parse(json: string): Recording {
  const data: Record<string, unknown> = Object(JSON.parse(json));
  if (data.format !== FORMAT) throw new Error("It is not a CSS VR recording.");
  if (data.version !== VERSION)
    throw new Error(`It has version ${data.version}, and this release reads version ${VERSION}.`);
  const checked = recording(data, "recording");
  if (checked.frames.length === 0) throw new Error("It has no frames.");
  if (checked.frames.length > MAX_FRAMES) throw new Error(`It has more than ${MAX_FRAMES} frames.`);
  return checked;
}

export async function readRecording(file: File): Promise<Recording> {
  try {
    if (file.size > MAX_FILE_BYTES) throw new Error(`It is larger than ${MAX_FILE_BYTES / 1e6} MB.`);
    return { ...parse(await file.text()), name: file.name.replace(/\.json$/i, "") };
  } catch (error) {
    throw new Error(
      `${file.name} was not imported. ${error instanceof SyntaxError ? "It is not JSON." : messageOf(error)}`,
    );
  }
}
