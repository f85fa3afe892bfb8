import type { Undo } from "../../core/undo.ts";
import type { Config } from "./options.ts";

/** What it takes to read all of a document. */
export interface DocumentAccess {
  /** The element's shadow root, closed ones too where the host can see them. */
  shadowRootOf(element: Element): ShadowRoot | null;
  /** Reads a cross-origin sheet that CORS does not share. Its `url` is the one after redirects. */
  fetchSheet?(url: string): Promise<{ url: string; text: string }>;
}

/** What VR needs from whoever runs it: the extension, or the page itself. */
export interface Platform extends DocumentAccess {
  /** Installs the page hook in the page's own JavaScript world. */
  hookPage(): Promise<Undo>;
  /** The user's stored settings for this page. They are checked like any other input. */
  loadSettings(): Promise<Record<string, unknown>>;
  /** `mayBeForged` says that the page could have made the choice. */
  saveSettings(settings: Partial<Config>, mayBeForged: boolean): Promise<void>;
  /** Notes that the user has seen the hint, so that `loadSettings` switches it off from now on. */
  rememberHint?(): Promise<void>;
  /** Whether VR would go on at this address, if the host can tell. */
  canFollow?(url: string): Promise<boolean>;
  /** False once the host is gone, as when the extension is reloaded. VR then ends. */
  isAlive?(): boolean;
}
