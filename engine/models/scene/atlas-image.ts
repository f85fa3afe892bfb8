import type { Undo } from "../../core/undo.ts";

export interface AtlasImage {
  url: string;
  /** Held so that the browser keeps the picture, and leaves never show without it. */
  image: HTMLImageElement;
  release: Undo;
}

function load(url: string): Promise<HTMLImageElement | null> {
  return new Promise((resolve) => {
    const image = new Image();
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

/** Gives `null` when the page's policy allows neither `blob:` nor `data:` images. */
export async function openAtlas(blob: Blob): Promise<AtlasImage | null> {
  const url = URL.createObjectURL(blob);
  const release = (): void => URL.revokeObjectURL(url);
  const image = await load(url);
  if (image) return { url, image, release };
  release();
  const dataUrl = await toDataUrl(blob);
  const inline = await load(dataUrl);
  return inline && { url: dataUrl, image: inline, release: () => {} };
}
