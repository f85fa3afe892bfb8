import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Icon } from "../widgets/icon.tsx";
import { useSize } from "../widgets/use-size.ts";
import { RowLabel } from "./row-label.tsx";
import type { Row } from "./tree-rows.ts";

const ROW_PX = 20;
const SPARE_ROWS = 6;

interface TreeProps {
  rows: Row[];
  /** A new object scrolls its row into view, as soon as there is one. */
  selected: { key: string } | null;
  onSelect(row: Row): void;
  onToggle(row: Row): void;
  onPoint(row: Row | null): void;
}

/** Only the rows in view are in the DOM, so the tree has the focus and names its active row. */
export function VirtualTree({ rows, selected, onSelect, onToggle, onPoint }: TreeProps): JSX.Element {
  const tree = useRef<HTMLDivElement>(null);
  const { height } = useSize(tree);
  const [topRow, setTopRow] = useState(0);
  const at = useMemo(() => (selected ? rows.findIndex((row) => row.key === selected.key) : -1), [rows, selected]);
  const pageRows = Math.ceil(height / ROW_PX);

  const revealed = useRef(selected);
  useLayoutEffect(() => {
    const box = tree.current;
    if (!box || at < 0 || revealed.current === selected) return;
    revealed.current = selected;
    const top = at * ROW_PX;
    const nearest = Math.min(top, Math.max(box.scrollTop, top + ROW_PX - box.clientHeight));
    box.scrollTop = Math.abs(nearest - box.scrollTop) > box.clientHeight ? top - box.clientHeight / 2 : nearest;
  }, [at, selected]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const row: Row | undefined = rows[at];
    const go = (index: number): void => onSelect(rows[Math.max(0, Math.min(rows.length - 1, index))]);
    const toParent = (): void =>
      go(rows.findLastIndex((other, index) => index <= at && other.level < Math.max(2, rows[at].level)));
    const toggle = (): void => void (row?.isOpen !== undefined && onToggle(row));
    const action = {
      ArrowDown: () => go(at + 1),
      ArrowUp: () => go(at - 1),
      PageDown: () => go(at + pageRows - 1),
      PageUp: () => go(at - pageRows + 1),
      Home: () => go(0),
      End: () => go(rows.length),
      ArrowRight: () => (row?.isOpen ? go(at + 1) : toggle()),
      ArrowLeft: () => (row?.isOpen ? toggle() : toParent()),
      Enter: toggle,
    }[event.key];
    if (!action || rows.length === 0) return;
    event.preventDefault();
    action();
  };

  const first = Math.max(0, Math.min(topRow, rows.length - pageRows) - SPARE_ROWS);
  const shown = rows.slice(first, first + pageRows + 2 * SPARE_ROWS);
  return (
    <div
      ref={tree}
      class="scroll tree"
      role="tree"
      aria-label="Polygons"
      aria-activedescendant={at >= first && at < first + shown.length ? `row-${at}` : undefined}
      tabIndex={0}
      onScroll={(event) => setTopRow(Math.floor(event.currentTarget.scrollTop / ROW_PX))}
      onKeyDown={onKeyDown}
      onPointerLeave={() => onPoint(null)}
    >
      <div role="none" style={{ height: `${rows.length * ROW_PX}px` }}>
        {shown.map((row, offset) => (
          // biome-ignore lint/a11y: the tree takes the focus and the keys for its rows.
          <div
            key={row.key}
            id={`row-${first + offset}`}
            role="treeitem"
            aria-level={row.level}
            aria-posinset={row.position}
            aria-setsize={row.siblings}
            aria-expanded={row.isOpen}
            aria-selected={first + offset === at}
            style={{ top: `${(first + offset) * ROW_PX}px`, height: `${ROW_PX}px`, "--level": row.level }}
            onClick={(event) =>
              (event.target as Element).closest(".twisty") && row.isOpen !== undefined ? onToggle(row) : onSelect(row)
            }
            onDblClick={(event) =>
              row.isOpen === undefined || (event.target as Element).closest(".twisty") || onToggle(row)
            }
            onPointerMove={() => onPoint(row)}
          >
            <span class="twisty">{row.isOpen !== undefined && <Icon name="chevron" />}</span>
            <RowLabel subject={row.subject} />
          </div>
        ))}
      </div>
    </div>
  );
}
