// What `cssvr serve` and the panel that it hosts say to each other. No device has any part in it.
import { array, boolean, type Infer, nullable, object, string } from "../../core/schema/index.ts";
import { siteSheet } from "../site-sheet/index.ts";

/** The socket for the messages below. */
export const HUB_PATH = "/hub";
/** With a device's id after it, the socket to that device's bridge. */
export const DEVICE_PATH = "/devices/";

const device = object({ id: string, name: string, isPhone: boolean, page: string });
export type Device = Infer<typeof device>;

const keptSheet = object({
  sheet: siteSheet,
  /** Without a file the sheet lasts as long as the command. */
  file: nullable(string),
  /** There is no file, and no panel has written to it yet. */
  isBlank: boolean,
});
export type KeptSheet = Infer<typeof keptSheet>;

/** Server to panel: on connecting, on any change, and to answer each save. */
export const hubState = object({
  devices: array(device),
  kept: keptSheet,
  answer: nullable(object({ error: nullable(string) })),
});
export type HubState = Infer<typeof hubState>;

/** Panel to server. It is ignored unless the server's draft is still `base`, so that it overwrites nothing unseen. */
export const sheetSave = object({ base: string, sheet: siteSheet });
export type SheetSave = Infer<typeof sheetSave>;
