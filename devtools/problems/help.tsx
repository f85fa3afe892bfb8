import type { JSX } from "preact";
import { HELP_BY_CODE, SYMPTOMS } from "./troubleshooting.ts";

/** The panel cannot open the other pages of the manual, so a link names its file. */
function Prose({ markdown }: { markdown: string }): JSX.Element {
  const parts = markdown.replace(/\[([^\]]*)\]\(([^)#]*)[^)]*\)/g, "$1 (docs/$2)").split("`");
  return <>{parts.map((part, index) => (index % 2 === 1 ? <code key={index}>{part}</code> : part))}</>;
}

export function CodeHelp({ code }: { code: string }): JSX.Element | null {
  const entry = HELP_BY_CODE.get(code);
  if (!entry) return null;
  return (
    <details class="help">
      <summary>Troubleshooting {code}</summary>
      <p>
        <Prose markdown={`${entry.why}. ${entry.cure}.`} />
      </p>
    </details>
  );
}

export function SymptomHelp(): JSX.Element {
  return (
    <details class="help symptoms">
      <summary>Troubleshooting by symptom</summary>
      {SYMPTOMS.map(({ title, entries }) => (
        <section key={title}>
          <h3>{title}</h3>
          {entries.map(({ subject, why, cure }) => (
            <p key={subject}>
              <strong>
                <Prose markdown={subject} />.
              </strong>{" "}
              <Prose markdown={`${why}. ${cure}.`} />
            </p>
          ))}
        </section>
      ))}
    </details>
  );
}
