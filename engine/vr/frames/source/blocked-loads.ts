// Resource Timing lists what a Content Security Policy has blocked just as it lists another origin's answer.
import type { Undo } from "../../../core/undo.ts";

/** A refusal takes a tick or two of the clock, and an answer from a server takes longer. */
const REFUSAL_MS = 0.5;

export class BlockedLoads {
  #urls = new Set<string>();
  #observer =
    typeof ReportingObserver === "function"
      ? new ReportingObserver((reports) => this.#note(reports), { types: ["csp-violation"], buffered: true })
      : null;

  constructor() {
    this.#observer?.observe();
  }

  readonly stop: Undo = () => this.#observer?.disconnect();

  /** Reports are exact, but a browser keeps only the last hundred, or none. The duration judges the rest. */
  has({ name, duration, responseStatus }: PerformanceResourceTiming): boolean {
    this.#note(this.#observer?.takeRecords() ?? []);
    return !responseStatus && (duration < REFUSAL_MS || this.#urls.has(name.split("#")[0]));
  }

  #note(reports: Report[]): void {
    for (const { body } of reports) {
      const { blockedURL, disposition } = body as { blockedURL?: string; disposition?: string };
      if (blockedURL && disposition === "enforce") this.#urls.add(blockedURL);
    }
  }
}
