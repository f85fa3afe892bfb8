import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { SiteSheet } from "../../extension/protocol/panel/sheets.ts";
import { latestOnly } from "../connection/latest-only.ts";
import type { ViewProps } from "../connection/view.ts";
import { useWatched } from "../connection/watched.ts";
import { Check } from "../widgets/check.tsx";
import { download } from "../widgets/download.ts";
import { Icon, IconButton } from "../widgets/icon.tsx";
import { checkCss, type Finding } from "./check-css.ts";
import { CodeEditor } from "./code-editor.ts";
import { STARTERS } from "./starters.ts";

function check(css: string): Finding[] {
  return checkCss(css, (condition) => CSS.supports(condition));
}

function describeState({ draft, isOn }: SiteSheet, isSaved: boolean, isVrOn: boolean): string {
  if (!isSaved) return "Saving…";
  if (draft === "") return "Nothing is saved for this site.";
  if (!isOn) return "Saved, and switched off.";
  return isVrOn ? "Saved and applied." : "Saved. It applies when VR is on.";
}

export function SheetEditor({
  tab,
  snapshot,
  stored,
}: Omit<ViewProps, "isActive"> & { stored: SiteSheet }): JSX.Element {
  const { site } = snapshot;
  const status = useWatched(tab.link.status);
  const [sheet, setSheet] = useState(stored);
  const [saved, setSaved] = useState(stored);
  const findings = useMemo(() => check(sheet.draft), [sheet.draft]);
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<CodeEditor>(null);

  useLayoutEffect(() => {
    const onChange = (draft: string): void => {
      const isGood = check(draft)[0]?.severity !== "error";
      setSheet((before) => ({ ...before, draft, css: isGood ? draft : before.css }));
    };
    editor.current = new CodeEditor(parent.current as Element, stored.draft, onChange);
    return () => editor.current?.destroy();
  }, []);
  useEffect(() => editor.current?.mark(sheet.draft, findings), [findings]);

  const save = useMemo(
    () =>
      latestOnly(
        async (next: SiteSheet) => (await tab.ask("saveSiteSheet", { site, sheet: next })) === null && setSaved(next),
      ),
    [tab, site],
  );
  // What was typed while the page reloaded is saved when the link is back.
  useLayoutEffect(() => void (sheet !== saved && status === "connected" && save(sheet)), [sheet, status]);

  const [first] = findings;
  const isBroken = first?.severity === "error";
  return (
    <>
      <div class="bar">
        <Check isOn={sheet.isOn} title="Apply it in VR" onChange={(isOn) => setSheet({ ...sheet, isOn })}>
          <strong>Your sheet</strong>
        </Check>
        <span class="faint grow cut" title={site}>
          {site.replace(/^https?:\/\//, "")}
        </span>
        <select
          aria-label="Add a starter"
          onChange={({ currentTarget: select }) => {
            editor.current?.append(STARTERS[select.selectedIndex - 1].css);
            select.selectedIndex = 0;
          }}
        >
          <option hidden>Add a starter…</option>
          {STARTERS.map(({ title }) => (
            <option key={title}>{title}</option>
          ))}
        </select>
        <IconButton
          icon="save"
          label="Export as .css"
          isDisabled={!sheet.draft}
          onClick={() => download(site, "cssvr.css", "text/css", sheet.draft)}
        />
      </div>
      <div ref={parent} class="editor" />
      <div class="editor-status" role="status">
        {first && (
          <button
            type="button"
            class={`plain ${isBroken ? "bad" : "warn"}`}
            title={first.message}
            onClick={() => editor.current?.goTo(first.from)}
          >
            <Icon name="warning" />
            <span class="cut">
              Line {first.line}: {first.message}
            </span>
          </button>
        )}
        <span class="faint">
          {isBroken ? "The last good version stays on." : describeState(sheet, sheet === saved, snapshot.isOn)}
        </span>
      </div>
    </>
  );
}
