import { listenPastRewrites, undoAll } from "../engine/core/index.ts";
import type { Host } from "../engine/runtime/index.ts";
import { UNHOOK } from "../engine/vr/mirror/index.ts";
import { HOOK_PAGE } from "../extension/protocol/engine.ts";
import { sendToBackground } from "../extension/protocol/message.ts";
import { ROLL_CALL } from "./roll-call.ts";

export function createHookInstaller(): Host["hookPage"] {
  let installs = 0;
  return async () => {
    const install = ++installs;
    const undo = undoAll(
      // The hook calls from the moment it is in, which a busy background may report seconds later.
      listenPastRewrites(window, ROLL_CALL, (event) => event.preventDefault()),
      // A start that was stopped may get here when the next one's hook has already taken the place of its own.
      () => install === installs && window.dispatchEvent(new Event(UNHOOK)),
    );
    await sendToBackground(HOOK_PAGE, null).catch((error: unknown) => {
      undo();
      throw error;
    });
    return undo;
  };
}
