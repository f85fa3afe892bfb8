// Injected into a tab when it first needs the engine. Nothing runs in other tabs.
import { askToLeave, Engine } from "../engine/runtime/index.ts";
import { IS_VR_ON, SET_VR, VR_TOGGLED } from "../extension/protocol/engine.ts";
import { handle, sendToBackground } from "../extension/protocol/message.ts";
import { extensionHost } from "./extension-host.ts";
import { followSettings } from "./follow-settings.ts";
import { stayInVr } from "./stay-in-vr.ts";

function serve(engine: Engine): void {
  handle(IS_VR_ON, () => engine.isOn);
  handle(SET_VR, (isOn) => {
    if (document.contentType === "application/pdf")
      throw new Error("The browser's PDF viewer is closed to extensions.");
    // The button toggles the tab, also where it is the page's own library that is in VR.
    if (isOn && !engine.isOn && askToLeave()) return;
    return isOn ? engine.start() : engine.stop();
  });
  // This fails once the extension is gone, and then there is no badge to update.
  engine.toggled.on((isOn) => void sendToBackground(VR_TOGGLED, isOn).catch(() => {}));
  stayInVr(engine);
  followSettings(engine);
}

const world = globalThis as { cssvrEngine?: Engine };
// Two quick clicks can both inject this script.
if (!Object.hasOwn(world, "cssvrEngine") || !world.cssvrEngine?.host.isAlive?.()) {
  world.cssvrEngine = new Engine(extensionHost);
  serve(world.cssvrEngine);
}
