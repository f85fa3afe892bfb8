import type { Scene } from "../scene/scene.ts";
import { createOwn, writeAttribute } from "./leaves/write-style.ts";

/** A bar that starts empty would look like nothing. */
const LEAST_PROGRESS = 0.08;
/** The rest of the bar stands for reading and planning. */
const DOWNLOAD_SHARE = 0.8;
const MAX_MESSAGES = 5;

/** Shows a scene's errors, or else its progress until there is a picture, inside its element. */
export function showStatus(
  view: HTMLElement,
  { meshes, hasPagesPicture, keepsPagesPicture }: Scene,
  hasDraft: boolean,
): void {
  const messages = meshes.flatMap(({ loading }) => loading.failure?.message ?? []).slice(0, MAX_MESSAGES);
  const loading = meshes.filter((mesh) => mesh.loading.state === "loading" && mesh.plans.length === 0 && !hasDraft);
  const hasPicture = meshes.some(({ hasGeometry }) => hasGeometry);
  writeAttribute(
    view,
    "data-vr-state",
    keepsPagesPicture
      ? "empty"
      : messages.length > 0
        ? "error"
        : loading.length > 0
          ? "loading"
          : hasPicture
            ? "ready"
            : "empty",
  );
  view.querySelector(":scope > vrstatus")?.remove();
  if (hasPagesPicture || (messages.length === 0 && loading.length === 0)) return;
  const status = view.appendChild(createOwn(view.ownerDocument, "vrstatus"));
  status.setAttribute("role", messages.length > 0 ? "alert" : "progressbar");
  status.textContent = messages.join("\n");
  if (messages.length > 0) return;
  const share = loading.reduce((sum, mesh) => sum + (mesh.loading.progress ?? 0), 0) / loading.length;
  const percent = Math.round(Math.max(LEAST_PROGRESS, share * DOWNLOAD_SHARE) * 100);
  status.setAttribute("aria-label", "Loading a model");
  status.setAttribute("aria-valuenow", String(percent));
  status.style.setProperty("--vr-progress", `${percent}%`);
}
