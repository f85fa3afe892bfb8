import type { Rgb } from "../../../mesh/model.ts";
import type { TraceOptions } from "../../../mesh/voxels/light/trace-light.ts";
import type { Attributes } from "../../scene/attributes.ts";

/** What the element asks of traced light, if anything. */
export function readLight(attributes: Attributes): TraceOptions | undefined {
  if (!attributes.flag("traced-light")) return undefined;
  const color = (name: string) => attributes.color(name, undefined)?.slice(0, 3) as Rgb | undefined;
  return {
    timeOfDay: attributes.number("time-of-day", undefined, 0, 24),
    azimuth: attributes.number("sun-azimuth", undefined),
    softness: attributes.number("shadow-softness", undefined, 0, 30),
    sun: color("sun-color"),
    sky: color("sky-color"),
    ground: color("ground-color"),
    samples: attributes.count("light-samples", undefined, 1, 4096),
  };
}
