// The user's own sheet. It stands apart from the protocol, since every page in VR needs it.
import { boolean, type Infer, object, string } from "../../core/schema/index.ts";

/** The user's sheet for one site. `css` is the last version without errors, and `draft` what the editor holds. */
export const siteSheet = object({ css: string, draft: string, isOn: boolean });
export type SiteSheet = Infer<typeof siteSheet>;

export const EMPTY_SHEET: SiteSheet = { css: "", draft: "", isOn: true };

export function cssInForce({ css, isOn }: SiteSheet): string {
  return isOn ? css : "";
}

/** The origin. Local files have none, so each is a site of its own. */
export function siteOf(url: string): string {
  const { origin, protocol, pathname } = new URL(url);
  return protocol === "file:" || origin === "null" ? `${protocol}//${pathname}` : origin;
}
