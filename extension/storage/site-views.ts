import type { Config } from "../../engine/vr/environment/index.ts";
import { StoredRecord } from "./stored-record.ts";

/** By site: the `panelShape` that the user chose there in the menu. */
const shapesRecord = new StoredRecord("site-shapes", 1);

export async function loadSiteView(site: string): Promise<{ panelShape?: unknown }> {
  const panelShape = (await shapesRecord.read())?.[site];
  return panelShape ? { panelShape } : {};
}

export function saveSiteShape(site: string, panelShape: Config["panelShape"]): Promise<void> {
  return shapesRecord.write({ [site]: panelShape });
}
