// Runs at `document_start`, and is registered only while the tab in front is in VR. Asking first whether this is that
// tab would be too late for the first frame, so a page that can be seen is covered first.
import { Cover } from "../engine/vr/navigation/index.ts";
import { sendToBackground } from "../extension/protocol/message.ts";
import { GET_PLAN } from "../extension/protocol/navigation.ts";
import { leaveCover, takeCover } from "./early-cover.ts";

/** If the engine has not taken the cover over by then, it is not coming. */
const ENGINE_TIMEOUT_MS = 8000;

// Firefox also runs a registered script on a toolbar click, in a page that has long loaded.
if (!document.hidden && !document.body && /html/.test(document.contentType)) {
  const cover = new Cover();
  leaveCover(cover);
  const giveUp = (): void => takeCover()?.remove();
  setTimeout(giveUp, ENGINE_TIMEOUT_MS);
  sendToBackground(GET_PLAN, null).then(
    ({ stay }) => (stay ? cover.showProgress(stay.bearing?.centers ?? []) : giveUp()),
    giveUp,
  );
}
