// The copies make no requests. They are sent what the frame has itself loaded, and may itself read.
import { listen, type Undo, undoAll } from "../../../core/undo.ts";
import type { CopySession } from "../../mirror/session.ts";
import { BlockedLoads } from "./blocked-loads.ts";
import { loadedFontsOf } from "./hidden-fonts.ts";
import type { Outbox, Sender } from "./outbox.ts";
import { encodePicture } from "./send-pictures.ts";

const MAX_BYTES = { each: 4 * 2 ** 20, all: 32 * 2 ** 20 };
const MAX_SNAPSHOT_PX = 1280;
/** An image this small is there to be counted, and must not be counted twice. */
const BEACON_PX = 2;

function toDataUrl(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.addEventListener("load", () => resolve(String(reader.result)));
    reader.addEventListener("error", () => reject(reader.error));
    reader.readAsDataURL(blob);
  });
}

function snapshot(image: HTMLImageElement): string | null {
  const { naturalWidth: width, naturalHeight: height } = image;
  const scale = Math.min(1, MAX_SNAPSHOT_PX / Math.max(width, height));
  return encodePicture(image, width * scale, height * scale, "image/webp");
}

export class Resources implements Sender {
  #out: Outbox;
  #wanted = new Set<string>();
  #loaded = new Set<string>();
  #taken = new Set<string>();
  #images = new Set<HTMLImageElement>();
  #blocked = new BlockedLoads();
  #bytes = 0;
  #abort = new AbortController();
  readonly stop: Undo;

  constructor({ mirror, styles }: CopySession, out: Outbox) {
    this.#out = out;
    const observer = new PerformanceObserver((list) => this.#noteLoads(list.getEntries()));
    observer.observe({ type: "resource" });
    this.#noteLoads(performance.getEntriesByType("resource"));
    const noteImage = (live: Element): undefined => {
      if (live.localName === "img") this.#images.add(live as HTMLImageElement);
    };
    let knownSheets = 0;
    const noteFonts = (): void => {
      knownSheets = styles.hiddenSheets.length;
      for (const url of loadedFontsOf(styles.hiddenSheets)) this.#noteLoad(url);
    };
    this.stop = undoAll(
      listen(document.fonts, "loadingdone", noteFonts),
      styles.changed.on(() => styles.hiddenSheets.length !== knownSheets && noteFonts()),
      () => observer.disconnect(),
      this.#blocked.stop,
      () => this.#abort.abort(),
      mirror.watch("img", noteImage),
      mirror.listen(["load", "error"], ({ target }) => noteImage(target as Element)),
    );
  }

  /** A copy names this address. Most that a sheet names are never used, so it waits until the frame has loaded it. */
  readonly want = (url: string): undefined => {
    // A `blob:` address reaches no server, and its loads are not listed.
    if (this.#loaded.has(url) || url.startsWith("blob:")) void this.#take(url);
    else this.#wanted.add(url);
  };

  send(): void {
    for (const image of this.#images) {
      const { complete, currentSrc, naturalWidth, naturalHeight } = image;
      const id = this.#out.idOfLive(image);
      if (!id || !complete) continue;
      this.#out.add("image", id, naturalWidth ? currentSrc : "", naturalWidth, naturalHeight);
      if (naturalWidth && !currentSrc.startsWith("data:")) void this.#take(currentSrc.split("#")[0], image);
    }
    this.#images.clear();
  }

  #noteLoads(entries: PerformanceEntry[]): void {
    for (const entry of entries as PerformanceResourceTiming[]) {
      if (this.#blocked.has(entry) || /^(fetch|xmlhttprequest|beacon|iframe)$/.test(entry.initiatorType)) continue;
      this.#noteLoad(entry.name);
    }
  }

  #noteLoad(address: string): void {
    const [url] = address.split("#");
    this.#loaded.add(url);
    if (this.#wanted.delete(url)) void this.#take(url);
  }

  /** By the first way that works of those that cause the least traffic. */
  async #take(url: string, image?: HTMLImageElement): Promise<void> {
    if (this.#taken.has(url) || this.#bytes > MAX_BYTES.all) return;
    this.#taken.add(url);
    const isBeacon = image && image.naturalWidth <= BEACON_PX && image.naturalHeight <= BEACON_PX;
    const isOwn = URL.canParse(url) && new URL(url).origin === origin;
    const data =
      (isOwn && (await this.#fetch(url, { mode: "same-origin", cache: "only-if-cached" }))) ||
      (image?.currentSrc.startsWith(url) && snapshot(image)) ||
      (!isBeacon && (await this.#fetch(url, { mode: "cors", cache: "force-cache" })));
    if (!data) return;
    this.#bytes += data.length;
    this.#out.add("resource", url, data);
  }

  /** A content script's request is the frame's own: it is held to CORS, and has cookies for its own origin alone. */
  async #fetch(url: string, how: RequestInit): Promise<string | null> {
    try {
      const { signal } = this.#abort;
      const response = await fetch(url, { ...how, credentials: "same-origin", referrerPolicy: "no-referrer", signal });
      if (!response.ok || Number(response.headers.get("content-length")) > MAX_BYTES.each) return null;
      const blob = await response.blob();
      return blob.size > MAX_BYTES.each ? null : await toDataUrl(blob);
    } catch {
      return null;
    }
  }
}
