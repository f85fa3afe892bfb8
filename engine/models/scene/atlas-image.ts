import { createHtml } from "../../core/dom/nodes.ts";
import type { Undo } from "../../core/undo.ts";

/** Leaves name a replaced atlas until they are all rewritten, which can take many frames, and may ask for it again. */
const GRACE_MS = 3000;

export interface AtlasImage {
  url: string;
  /** Held so that the browser keeps the picture, and leaves never show without it. */
  images: HTMLImageElement[];
  release: Undo;
}

function load(url: string, owner: Document): Promise<HTMLImageElement | null> {
  return new Promise((resolve) => {
    const image = createHtml(owner, "img");
    image.addEventListener("load", () => resolve(image));
    image.addEventListener("error", () => resolve(null));
    image.src = url;
  });
}

function toDataUrl(blob: Blob): Promise<string> {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.addEventListener("loadend", () => resolve(String(reader.result)));
    reader.readAsDataURL(blob);
  });
}

/** Loads it in each document that is to show it. Gives `null` when the page's policy allows neither `blob:` nor `data:` images. */
export async function openAtlas(blob: Blob, owners = [document]): Promise<AtlasImage | null> {
  const open = async (url: string, release: Undo): Promise<AtlasImage | null> => {
    const images = await Promise.all(owners.map((owner) => load(url, owner)));
    if (images.every((image) => image !== null)) return { url, images, release };
    release();
    return null;
  };
  const url = URL.createObjectURL(blob);
  const release = (): void => void setTimeout(() => URL.revokeObjectURL(url), GRACE_MS);
  return (await open(url, release)) ?? open(await toDataUrl(blob), () => {});
}
