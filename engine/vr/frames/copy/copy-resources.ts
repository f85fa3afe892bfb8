import { mapAddressesInAttribute, mapAddressesInCss } from "../link/addresses.ts";

/** Stands for whatever has not come. The page's policy would block the real address anyway. */
const NOTHING = "data:,";

function placeholder(width: number, height: number): string {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" style="background: #8884"/>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

function toBlob(dataUrl: string): Blob {
  const [, type = "", base64 = ""] = /^data:([^;,]*)[^,]*;base64,(.*)$/s.exec(dataUrl) ?? [];
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new Blob([bytes], { type });
}

/** Puts the bytes that the source has sent in the place of the frame's addresses. */
export class CopyResources {
  #urls = new Map<string, string>();
  #waiting = new Map<string, Set<() => void>>();
  #images = new WeakMap<Element, object>();

  add(url: string, dataUrl: string): void {
    if (this.#urls.has(url)) return;
    this.#urls.set(url, URL.createObjectURL(toBlob(dataUrl)));
    const waiting = this.#waiting.get(url) ?? [];
    this.#waiting.delete(url);
    for (const redo of waiting) redo();
  }

  /** `redo` is called when something that is missing now has come. */
  inCss(css: string, redo: () => void): string {
    return mapAddressesInCss(css, (url) => this.#find(url, redo) ?? NOTHING);
  }

  inAttribute(element: Element, name: string, value: string, redo: () => void): string {
    return mapAddressesInAttribute(element, name, value, (url) => this.#find(url, redo) ?? NOTHING);
  }

  /** An image that does not come keeps its size, as a grey box. */
  showImage(image: HTMLImageElement, url: string, width: number, height: number): void {
    const turn = {};
    this.#images.set(image, turn);
    const show = (): void => {
      if (this.#images.get(image) !== turn) return;
      const found = this.inAttribute(image, "src", url, show);
      image.removeAttribute("srcset");
      if (!url) return image.removeAttribute("src");
      image.src = found.startsWith(NOTHING) ? placeholder(width, height) : found;
      // The frame may have chosen it for a dense screen, and a snapshot may be smaller than what it shows.
      const keepSize = (): void => {
        const density = image.naturalWidth / width;
        if (this.#images.get(image) === turn && Math.abs(density - 1) > 0.01 && !/\s/.test(image.src))
          image.srcset = `${image.src} ${density}x`;
      };
      image.decode().then(keepSize, () => {});
    };
    show();
  }

  release(): void {
    for (const url of this.#urls.values()) URL.revokeObjectURL(url);
  }

  #find(url: string, redo: () => void): string | undefined {
    if (!this.#urls.has(url)) this.#waiting.set(url, (this.#waiting.get(url) ?? new Set<() => void>()).add(redo));
    return this.#urls.get(url);
  }
}
