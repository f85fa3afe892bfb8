import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { SiteSheet } from "../../engine/inspector/site-sheet/index.ts";
import { Check } from "../widgets/check.tsx";
import { download } from "../widgets/download.ts";
import { Icon, IconButton } from "../widgets/icon.tsx";
import { checkCss, type Finding } from "./check-css.ts";
import { CodeEditor } from "./code-editor.ts";
import type { SheetState, SheetStore } from "./sheet-store.ts";
import { STARTERS } from "./starters.ts";

function check(css: string): Finding[] {
  return checkCss(css, (condition) => CSS.supports(condition));
}

function describeState({ sheet: { draft, isOn }, isSaved }: SheetState, isVrOn: boolean): string {
  if (!isSaved) return "Saving…";
  if (draft === "") return "Nothing is saved yet.";
  if (!isOn) return "Saved, and switched off.";
  return isVrOn ? "Saved and applied." : "Saved. It applies when VR is on.";
}

interface EditorProps {
  store: SheetStore;
  state: SheetState;
  isVrOn: boolean;
}

export function SheetEditor({ store, state, isVrOn }: EditorProps): JSX.Element {
  const { sheet, name, trouble } = state;
  const findings = useMemo(() => check(sheet.draft), [sheet.draft]);
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<CodeEditor>(null);
  // A key can be pressed between a change of the state and its rendering.
  const latest = (): SiteSheet => store.state.value?.sheet ?? sheet;

  useLayoutEffect(() => {
    const onChange = (draft: string): void => {
      const before = latest();
      if (draft === before.draft) return;
      store.edit({ ...before, draft, css: check(draft)[0]?.severity === "error" ? before.css : draft });
    };
    editor.current = new CodeEditor(parent.current as Element, latest().draft, onChange);
    return () => editor.current?.destroy();
  }, []);
  useLayoutEffect(() => editor.current?.replace(latest().draft), [sheet.draft]);
  useEffect(() => editor.current?.mark(sheet.draft, findings), [findings]);

  const [first] = findings;
  const isBroken = first?.severity === "error";
  return (
    <>
      <div class="bar">
        <Check isOn={sheet.isOn} title="Apply it in VR" onChange={(isOn) => store.edit({ ...latest(), isOn })}>
          <strong>Your sheet</strong>
        </Check>
        <span class="faint grow cut" title={name}>
          {name.replace(/^https?:\/\//, "")}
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
          onClick={() => download(name, "cssvr.css", "text/css", sheet.draft)}
        />
      </div>
      {trouble && (
        <div class="failure" role="alert">
          <span class="grow">{trouble.message}</span>
          {trouble.choices.map(({ title, choose }) => (
            <button key={title} type="button" onClick={choose}>
              {title}
            </button>
          ))}
        </div>
      )}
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
          {isBroken ? "The last good version stays on." : trouble ? "Not saved." : describeState(state, isVrOn)}
        </span>
      </div>
    </>
  );
}
