import type { JSX } from "preact";
import type { LiftReport } from "../../engine/inspector/protocol/index.ts";
import { useAnswer } from "../connection/use-answer.ts";
import type { ViewProps } from "../connection/view.ts";
import { Check } from "../widgets/check.tsx";
import { Choice } from "../widgets/choice.tsx";

const WHY: Record<LiftReport["reason"], string> = {
  dialog: "A dialog",
  popup: "A menu or tooltip",
  bar: "Fixed or sticky",
  card: "It casts a shadow",
  gaze: "Looked at",
  author: "--cssvr-depth",
  cover: "It covers something lifted",
};
const DEPTHS = [0, 0.5, 1, 1.5, 2];

/** What stands in front of the page, and why. */
export function LiftList({ tab, snapshot, isActive }: ViewProps): JSX.Element | null {
  // Lifts follow the gaze and the scrolling, so each snapshot counts as a revision.
  const lifts = useAnswer(isActive ? String(snapshot.page) : null, snapshot, () => tab.ask("lifts", null));
  if (!snapshot.vr) return null;
  const settings = snapshot.vr.depth;
  const depths = [...new Set([...DEPTHS, settings.depth])].sort();
  return (
    <section class="stacked lifts" aria-label="Lifted">
      <div class="bar">
        <strong class="grow">Lifted</strong>
        <Check
          isOn={settings.panelShape === "auto"}
          title="Give a page that scrolls a panel shaped for reading"
          onChange={(isOn) => tab.command("setDepth", { ...settings, panelShape: isOn ? "auto" : "viewport" })}
        >
          Reflow
        </Check>
        <span class="faint">Depth</span>
        <Choice
          label="Depth"
          options={depths.map((depth) => [depth, String(depth)] as const)}
          value={settings.depth}
          onChange={(depth) => tab.command("setDepth", { ...settings, depth })}
        />
      </div>
      <ul class="scroll">
        {lifts?.map(({ element, text, reason, degrees }, index) => (
          <li key={index}>
            <span class="grow cut" title={text}>
              <code>{element}</code> <span class="faint">{text}</span>
            </span>
            <span class={reason === "author" ? "badge good" : "badge accent"}>{WHY[reason]}</span>
            <span title="Disparity beyond the page’s">{degrees.toFixed(2)}°</span>
          </li>
        ))}
        {lifts?.length === 0 && (
          <li class="faint">
            Nothing in view stands out. Try <code>h1 {"{ --cssvr-depth: 40px }"}</code>
          </li>
        )}
      </ul>
    </section>
  );
}
