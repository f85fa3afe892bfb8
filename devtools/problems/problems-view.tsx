import "./problems.css";
import type { JSX } from "preact";
import { useAnswer } from "../connection/use-answer.ts";
import type { ViewProps } from "../connection/view.ts";
import { Empty } from "../widgets/empty.tsx";
import { Icon } from "../widgets/icon.tsx";
import { CodeHelp, SymptomHelp } from "./help.tsx";

function ProblemList({ tab, snapshot, isActive }: ViewProps): JSX.Element {
  const problems = useAnswer(isActive ? String(snapshot.problemCount) : null, null, () => tab.ask("problems", null));
  if (snapshot.problemCount === 0) {
    return (
      <Empty icon="check" title="No problems">
        <p>
          {snapshot.isOn ? "The engine has found nothing wrong with this page." : "Most show up only once VR is on."}
        </p>
      </Empty>
    );
  }
  return (
    <ul aria-label="Problems">
      {problems?.map(({ code, place, cause, advice }) => (
        <li key={code + place + cause} class="problem">
          <span class="warn">
            <Icon name="warning" />
          </span>
          <h3>
            <code class="badge warn">{code}</code>
            <span class="cut" title={place}>
              {place}
            </span>
          </h3>
          <p>{cause}</p>
          <p class="faint">{advice}</p>
          <CodeHelp code={code} />
        </li>
      ))}
    </ul>
  );
}

export function ProblemsView(props: ViewProps): JSX.Element {
  return (
    <div class="scroll problems">
      <ProblemList {...props} />
      {props.isActive && <SymptomHelp />}
    </div>
  );
}
