// One eye's copy of a frame from another origin. It hears the background alone, and never a window's messages.
import { showCopy } from "../../engine/vr/frames/copy/index.ts";
import { COPY_PORT, openLine } from "../protocol/frames.ts";

const given = new URLSearchParams(location.hash.slice(1));
const eye = Number(given.get("eye"));
showCopy((key) => openLine(COPY_PORT, key, eye), given.get("key") ?? "", eye === 0, given.get("scrollbars") === "true");
