// The manual's troubleshooting page is built into the panel, so it is at hand offline and fits this version.
import page from "../../docs/troubleshooting.md?raw";

/** The cells are Markdown. */
export interface Entry {
  /** A symptom, or a problem's code in backticks. */
  subject: string;
  why: string;
  cure: string;
}

const CODES_TITLE = "Problem codes";

const sections = page
  .split(/^## /m)
  .slice(1)
  .map((section) => {
    const [title, ...lines] = section.split(/\r?\n/);
    const [_head, _rule, ...rows] = lines.filter((line) => line.startsWith("|"));
    const entries = rows.map((row): Entry => {
      const [, subject, why, cure] = row.split("|").map((cell) => cell.trim());
      return { subject, why, cure };
    });
    return { title, entries };
  });

export const SYMPTOMS = sections.filter(({ title }) => title !== CODES_TITLE);

export const HELP_BY_CODE: ReadonlyMap<string, Entry> = new Map(
  sections
    .find(({ title }) => title === CODES_TITLE)
    ?.entries.map((entry) => [entry.subject.replaceAll("`", ""), entry]),
);
