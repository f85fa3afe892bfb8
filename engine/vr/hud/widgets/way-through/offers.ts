import { standInUrl } from "../../../mirror/media/frames.ts";
import { goTo } from "../../../navigation/go-to.ts";
import type { Cell } from "../../cell.ts";
import { leaveIfAgreed } from "../../confirm-leaving.ts";
import { openDialog } from "../../dialog.ts";
import type { Hud } from "../../hud.ts";
import { stepOut } from "./step-out.ts";

/** What can be done about a frame that the eyes cannot show, or that has another `trouble`. */
export async function offerWayThrough(hud: Hud, frame: Element, trouble = "cannot be shown in VR"): Promise<void> {
  const { host, hiddenFrames, stage } = hud.session;
  const url = standInUrl(frame);
  const endsVr = url && (await host.canFollow?.(url.href).catch(() => true)) === false;
  if (!stage.host.isConnected) return;
  const message = [
    `This part of the page${url ? `, from ${url.host},` : ""} ${trouble}.`,
    "Hiding it answers nothing. Step out to use it on the flat page.",
    ...(endsVr ? ["Opening it as a page ends VR."] : []),
  ];
  const hide = (): void => {
    hud.closeCard();
    hiddenFrames.add(frame);
  };
  const open: Cell[] = url
    ? [{ label: "Open as page", span: 1.5, press: () => leaveIfAgreed(hud, "Open", () => goTo(url)) }]
    : [];
  openDialog(hud, message.join(" "), [
    { label: "Hide it", press: hide },
    { label: "Step out", press: () => stepOut(hud, frame) },
    ...open,
    { label: "Close", look: "quiet", press: hud.closeCard },
  ]);
}

/** For something that only the flat page can do. A file input's chooser opens at once, if a real press allows it. */
export function offerStepOut(hud: Hud, message: string, input?: HTMLInputElement): void {
  const accept = (): void => {
    stepOut(hud, input);
    if (navigator.userActivation?.isActive) input?.showPicker();
  };
  openDialog(hud, message, [
    { label: "Stay", press: hud.closeCard },
    { label: "Step out", isOn: true, press: accept },
  ]);
}
