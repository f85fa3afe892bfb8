import { defineCommand } from "../command.ts";
import { DEFAULT_SIZE, PHONE_WIDTH_MM, readShotOptions } from "../shot/options.ts";
import { ROOT_FLAG, resolveTarget } from "../target.ts";

export const shot = defineCommand({
  name: "shot",
  summary: "Write a stereo picture of a page or a model",
  argument: "<URL | file>",
  flags: {
    output: { short: "o", value: "FILE", help: "A .png or .jpg to write (cssvr.png)" },
    yaw: { value: "DEGREES", help: "Look to the right, or left if negative" },
    pitch: { value: "DEGREES", help: "Look up, or down if negative" },
    size: { value: "WxH", help: `Both eyes together, in CSS px (${DEFAULT_SIZE})` },
    scale: { value: "N", help: "Picture pixels to a CSS px (1 with --size, else 2)" },
    zoom: { value: "N", help: "The panel's apparent size (1); less fits a wide page in" },
    projection: { value: "NAME", help: "stereo (the default), anaglyph, cross-eye, half-width, or normal for one eye" },
    viewer: { value: "VIEWER", help: "Draw for lenses: cardboard-2014, cardboard-2015, or a viewer's code or URL" },
    ppi: { value: "N", help: `With --viewer, picture pixels to an inch (makes it ${PHONE_WIDTH_MM} mm wide)` },
    time: { value: "SECONDS", help: "Hold animations at this moment" },
    css: { value: "FILE", help: "Add a style sheet" },
    root: ROOT_FLAG,
  },
  examples: [
    "cssvr shot index.html -o out.png",
    "cssvr shot http://localhost:5173 -o out.jpg --yaw -20 --pitch 10 --time 1.5",
    "cssvr shot model.glb --viewer cardboard-2015 --scale 2.625 --ppi 416",
  ],
  async run(argument, flags) {
    const options = readShotOptions(flags);
    const target = resolveTarget(argument, flags.root);
    const { takeShot } = await import("../shot/take-shot.ts");
    await takeShot(target, options);
    console.log(options.output);
  },
});
