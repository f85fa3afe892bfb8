// Injected into the top page once a frame from another origin is near the panel, and there is host access.
import { mirrorFrame } from "../engine/vr/frames/page/index.ts";
import { browser } from "../extension/protocol/browser.ts";
import { COPY_PAGE, OWNER_PORT, openLine } from "../extension/protocol/frames.ts";
import { injectedChunks } from "./chunks.ts";

function copyUrl(key: string, eye: number, hasScrollbars: boolean): string {
  return `${browser.runtime.getURL(COPY_PAGE)}#${new URLSearchParams({ key, eye: String(eye), scrollbars: String(hasScrollbars) })}`;
}

injectedChunks().frames = {
  mirrorFrame: (hud, frame) =>
    mirrorFrame(hud, { connect: (key) => openLine(OWNER_PORT, key, hud.session.stage.eyes.length), copyUrl }, frame),
};
