import { hasDisplay } from "../browser/display.ts";
import { defineCommand } from "../command.ts";
import { ROOT_FLAG, resolveTarget } from "../target.ts";

export const open = defineCommand({
  name: "open",
  summary: "Open a page in a desktop browser with the extension, and VR on",
  argument: "<URL | file>",
  flags: { flat: { help: "Leave VR off until the toolbar button is clicked" }, root: ROOT_FLAG },
  examples: ["cssvr open http://localhost:5173", "cssvr open room.html --flat"],
  async run(argument, { flat = false, root }) {
    const target = resolveTarget(argument, root);
    if (!hasDisplay()) {
      throw new Error("There is no display to open a browser on; cssvr shot and cssvr serve work without one.");
    }
    const { openWithExtension } = await import("../browser/open.ts");
    await openWithExtension(target, flat);
  },
});
