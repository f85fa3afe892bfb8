import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { RewrittenRule, SheetReport } from "../../engine/inspector/protocol/index.ts";
import { countOf } from "../widgets/format.ts";
import { Icon } from "../widgets/icon.tsx";

/** Marks the words that `other` does not have. */
function Changes({ text, other, label }: { text: string; other: string; label: string }): JSX.Element {
  const split = (css: string): string[] => css.split(/(\s+|[,{}]|(?=[:.[]))/);
  const known = new Set(split(other));
  return (
    <pre class={label}>
      <span class="side">{label}</span>
      <span>
        {split(text).map((word, index) => (known.has(word) || !word.trim() ? word : <mark key={index}>{word}</mark>))}
      </span>
    </pre>
  );
}

function Rule({ rule: { before, after } }: { rule: RewrittenRule }): JSX.Element {
  return (
    <li class="rule">
      <Changes label="before" text={before} other={after} />
      <Changes label="after" text={after} other={before} />
    </li>
  );
}

function Sheet({ sheet: { name, url, copies, counts, rules, unread } }: { sheet: SheetReport }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const unlisted = counts.hover + counts.cssvr - rules.length;
  return (
    <details class="sheet" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <Icon name="chevron" />
        <span class="cut" title={url ?? undefined}>
          {name}
        </span>
        {copies > 1 && <span class="faint">×{copies}</span>}
        {unread.length > 0 && <span class="badge warn">not read</span>}
        {counts.hover > 0 && <span class="badge accent">{counts.hover} hover</span>}
        {counts.cssvr > 0 && <span class="badge good">{counts.cssvr} cssvr</span>}
        {counts.all > 0 && <span class="faint total">{countOf(counts.all, "rule")}</span>}
      </summary>
      {isOpen && (
        <ul>
          {unread.map((each) => (
            <li key={each.url} class="note">
              <code>{each.url}</code>
              <p class="warn">{each.cause}</p>
            </li>
          ))}
          {rules.map((rule, index) => (
            <Rule key={index} rule={rule} />
          ))}
          {unlisted > 0 && <li class="note faint">And {countOf(unlisted, "more rule")}.</li>}
          {rules.length + unread.length === 0 && <li class="note faint">It has no hover or cssvr rules.</li>}
        </ul>
      )}
    </details>
  );
}

export function SheetList({ sheets }: { sheets: SheetReport[] }): JSX.Element {
  return (
    <>
      <div class="bar">
        <strong class="grow">The page’s sheets</strong>
        <span class="faint">{countOf(sheets.length, "sheet")}</span>
      </div>
      <div class="scroll">
        {sheets.map((sheet, index) => (
          <Sheet key={`${index} ${sheet.name}`} sheet={sheet} />
        ))}
      </div>
    </>
  );
}
