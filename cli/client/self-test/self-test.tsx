// The self-test of `cssvr serve`: what a phone and its browser can do for VR, and a report for a bug.
import { type JSX, render } from "preact";
import { useRef, useState } from "preact/hooks";
import { createSheet } from "../../../engine/core/index.ts";
import { version } from "../../../package.json";
import pageCss from "../own-page.css?inline";
import { report } from "../report.ts";
import { type Result, runChecks } from "./run-checks.ts";
import css from "./self-test.css?inline";

/** It names no address, since that can hold the access token. */
function linesOf(results: Result[]): string[] {
  return [
    `CSS VR ${version} self-test`,
    `Browser: ${navigator.userAgent}`,
    `Screen: ${screen.width} x ${screen.height} CSS px at ${+devicePixelRatio.toFixed(3)}x, ${navigator.hardwareConcurrency} cores`,
    ...results.map(({ title, finding }) => `[${finding?.verdict}] ${title}: ${finding?.text}`),
  ];
}

function Report({ text }: { text: string }): JSX.Element {
  const field = useRef<HTMLTextAreaElement>(null);
  const [isCopied, setCopied] = useState(false);
  const copy = (): void => {
    // Where the clipboard is refused, the text is at least selected.
    field.current?.select();
    navigator.clipboard?.writeText(text).then(
      () => setCopied(true),
      () => {},
    );
  };
  return (
    <section>
      <h2>Report</h2>
      <p>Paste this into a bug. It is also in the terminal, and has gone nowhere else.</p>
      <textarea ref={field} aria-label="Report" readOnly rows={12} value={text} />
      <button type="button" onClick={copy}>
        {isCopied ? "Copied" : "Copy the report"}
      </button>
    </section>
  );
}

function SelfTest(): JSX.Element {
  const [results, setResults] = useState<Result[]>([]);
  const isRunning = results.some(({ finding }) => !finding);
  const run = async (): Promise<void> => {
    for (const problem of linesOf(await runChecks(setResults))) await report({ problem });
  };
  return (
    <main>
      <a href="/">← Back to the site</a>
      <h1>Self-test</h1>
      <p>
        It takes about 20 seconds. Hold the phone in your hand, not in the viewer, and <strong>keep turning it</strong>{" "}
        until the sensors have been checked. The last two checks enter VR and leave it by themselves.
      </p>
      <button type="button" disabled={isRunning} onClick={run}>
        {results.length > 0 && !isRunning ? "Run it again" : "Start"}
      </button>
      <ul aria-live="polite">
        {results.map(({ title, finding }) => (
          <li key={title} class={finding?.verdict}>
            <strong>
              {title}: {finding?.verdict ?? "checking…"}
            </strong>
            <p>{finding?.text}</p>
          </li>
        ))}
      </ul>
      {results.length > 0 && !isRunning && <Report text={linesOf(results).join("\n")} />}
    </main>
  );
}

document.adoptedStyleSheets = [createSheet(document, pageCss + css)];
render(<SelfTest />, document.body);
