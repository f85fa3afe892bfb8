import type { Root } from "../../../core/dom/nodes.ts";
import { undoAll } from "../../../core/undo.ts";
import type { CopySession } from "../../mirror/session.ts";
import type { SheetCopy } from "../../mirror/styles/sheet-copy.ts";
import { mapAddressesInCss } from "../link/addresses.ts";
import type { Outbox, Sender } from "./outbox.ts";
import type { Resources } from "./resources.ts";

/** Sends each sheet as it has been rewritten for the eyes, once for all the roots that have it. */
export function sendSheets({ mirror, styles }: CopySession, out: Outbox, resources: Resources): Sender {
  const sheets = new Map<SheetCopy, { id: number; media: string; rules: string[] }>();
  const adopted = new WeakMap<Root, string>();
  const base = { id: out.newId(), css: "" };
  let isDue = true;

  const sendSheet = (sheet: SheetCopy): number => {
    const { id, media, rules: before } = sheets.get(sheet) ?? { id: out.newId(), media: null, rules: [] as string[] };
    const { rules } = sheet.reading;
    sheets.set(sheet, { id, media: sheet.media, rules });
    let kept = rules === before ? rules.length : 0;
    while (kept < rules.length && rules[kept] === before[kept]) kept++;
    if (media === sheet.media && kept === rules.length && kept === before.length) return id;
    const added = rules.slice(kept);
    for (const rule of added) mapAddressesInCss(rule, resources.want);
    out.add("sheet", id, sheet.media, kept, added);
    return id;
  };
  const markDue = (): void => {
    isDue = true;
  };

  return {
    send() {
      if (!isDue) return;
      isDue = false;
      if (base.css !== styles.eyeCss) out.add("sheet", base.id, "", 0, [styles.eyeCss]);
      base.css = styles.eyeCss;
      for (const root of mirror.roots) {
        const ids = [base.id, ...styles.sheetsOf(root).map(sendSheet)];
        const state = String([out.idOfLive(root), ids]);
        if (adopted.get(root) !== state) out.add("adopt", out.idOfLive(root), ids);
        adopted.set(root, state);
      }
      const inForce = new Set(styles.list());
      for (const [sheet, { id }] of sheets) if (!inForce.has(sheet) && sheets.delete(sheet)) out.add("drop-sheet", id);
    },
    stop: undoAll(mirror.changed.on(markDue), styles.changed.on(markDue)),
  };
}
