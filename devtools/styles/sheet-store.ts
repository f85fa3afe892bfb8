import type { SiteSheet } from "../../engine/inspector/site-sheet/index.ts";
import type { Watched } from "../connection/watched.ts";

export interface SheetState {
  /** Whose sheet it is: a site's, or a file's. */
  name: string;
  sheet: SiteSheet;
  isSaved: boolean;
  /** Why it cannot be saved, and what the user can do. */
  trouble?: { message: string; choices: { title: string; choose(): void }[] };
}

/** Keeps the user's sheet. It outlasts the editor and the connection, and saves an edit as soon as it can. */
export interface SheetStore {
  /** `null` until the sheet has loaded. */
  readonly state: Watched<SheetState | null>;
  edit(sheet: SiteSheet): void;
}
