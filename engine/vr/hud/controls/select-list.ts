import { matches } from "../../../core/dom/nodes.ts";
import { type Cell, REPEATING } from "../cell.ts";
import type { Hud } from "../hud.ts";
import { ICONS } from "../icons.ts";
import { announceChange } from "./set-value.ts";

const ROWS = 6;
const COLUMN_PX = { one: 420, several: 330 };
/** A list of this many pages also gets buttons that leap. */
const LEAP_PAGES = 5;

/** The browser draws a `<select>`'s list outside the page, where no eye can see it. This stands in for it. */
export function openSelectList(hud: Hud, select: HTMLSelectElement): void {
  const listed = (): (HTMLOptionElement | HTMLOptGroupElement)[] =>
    [...select.querySelectorAll<HTMLOptionElement>("option, optgroup")].filter((item) => !item.closest("[hidden]"));
  const columns = listed().length > ROWS ? 2 : 1;
  const perPage = ROWS * columns;
  const firstChosen = listed().indexOf(select.selectedOptions[0]);
  let page = Math.floor(Math.max(0, firstChosen) / perPage);

  const choose = (option: HTMLOptionElement): void => {
    const isChange = select.multiple || !option.selected;
    option.selected = select.multiple ? !option.selected : true;
    if (!select.multiple) hud.closeCard();
    if (isChange) announceChange(select);
  };
  const cellOf = (item: HTMLOptionElement | HTMLOptGroupElement | undefined): Cell => {
    if (!item || !("selected" in item)) return { label: item?.label, look: "faint" };
    const isDisabled = matches(item, ":disabled, optgroup:disabled *");
    return { label: item.label, look: "item", isOn: item.selected, isDisabled, press: () => choose(item) };
  };

  const rows = (): Cell[][] => {
    const items = listed();
    const pages = Math.max(1, Math.ceil(items.length / perPage));
    page = Math.min(page, pages - 1);
    const turn = (by: number, cell: Cell): Cell => ({
      ...cell,
      look: "quiet",
      pace: REPEATING,
      isDisabled: by < 0 ? page === 0 : page === pages - 1,
      press() {
        page = Math.max(0, page + by);
      },
    });
    const leap = (by: number): Cell[] =>
      pages > LEAP_PAGES ? [turn(by, { label: by < 0 ? `−${-by}` : `+${by}` })] : [];
    const pager = [
      ...leap(-LEAP_PAGES),
      turn(-1, { name: "Previous", icon: ICONS.left }),
      { label: `${page + 1} / ${pages}`, look: "value faint", span: 1.3 },
      turn(1, { name: "Next", icon: ICONS.right }),
      ...leap(LEAP_PAGES),
    ];
    const height = pages > 1 ? ROWS : Math.ceil(items.length / columns);
    const grid = Array.from({ length: height }, (_, row) =>
      Array.from({ length: columns }, (_, column) => cellOf(items[page * perPage + column * height + row])),
    );
    const close = { label: select.multiple ? "Done" : "Close", look: "quiet", span: 1.3, press: hud.closeCard };
    return [...grid, [...(pages > 1 ? pager : []), close]];
  };

  const width = columns === 1 ? COLUMN_PX.one : columns * COLUMN_PX.several;
  const card = hud.open({ look: "list", width, rows });
  // Options that are fetched once the list is opened arrive later.
  const observer = new MutationObserver(card.update);
  observer.observe(select, { subtree: true, childList: true, attributes: true, characterData: true });
  const closeIfGone = (): void => void (select.isConnected || card.close());
  card.cleanup.add(() => observer.disconnect(), hud.session.loop.on("gaze", closeIfGone));
}
