import { readdirSync } from "node:fs";

export const SOURCE_FOLDERS = ["engine", "content-scripts", "extension", "devtools", "cli", "scripts"];
/** The panel's Problems view shows this page, so it is a source of the builds too. */
export const BUNDLED_DOCS = ["docs/troubleshooting.md"];

/** Every file beneath these folders, with forward slashes on any system. */
export function filesIn(folders: string[]): string[] {
  return folders.flatMap((folder) =>
    readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
      entry.isDirectory() ? filesIn([`${folder}/${entry.name}`]) : `${folder}/${entry.name}`,
    ),
  );
}
