// The licences of what a build has really bundled, read from the bundler's own list of modules.
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";

export const NOTICES_FILE = "THIRD-PARTY-NOTICES.txt";

const IN_PACKAGE = /^\0?(.*\/node_modules\/(?:@[^/]+\/)?[^/]+)\//;
/** The bundler's own helpers. */
const HELPER = /^\0(vite|rolldown)\//;
const LICENSE_FILE = /^(licen[cs]e|copying|notice|copyright)/i;
const OPENING_COMMENTS = /^(?:\s*(?:\/\*[\s\S]*?\*\/|\/\/.*))+/;
const APACHE_TERMS = "TERMS AND CONDITIONS FOR USE, REPRODUCTION, AND DISTRIBUTION";
const RULE = "=".repeat(80);

interface PackageJson {
  name: string;
  version: string;
  license?: string;
  author?: string | { name: string };
}

/** A file can be under other terms than its package, and says so at its top. */
function noticesAtop(files: Set<string>): string[] {
  const comments = [...files].map((file) =>
    /\.[cm]?js$/.test(file) && existsSync(file) ? OPENING_COMMENTS.exec(readFileSync(file, "utf8"))?.[0] : "",
  );
  return [...new Set(comments.flatMap((text) => (text && /copyright/i.test(text) ? text.trim() : [])))].sort();
}

function describePackage(folder: string, files: Set<string>): string {
  const { name, version, license, author }: PackageJson = JSON.parse(
    readFileSync(join(folder, "package.json"), "utf8"),
  );
  const texts = readdirSync(folder)
    .filter((file) => LICENSE_FILE.test(file))
    .sort()
    // Vite's goes on to list what Vite itself bundles, none of which is in a build.
    .map((file) => readFileSync(join(folder, file), "utf8").split("# Licenses of bundled dependencies")[0].trim());
  if (texts.length === 0 && license !== "Apache-2.0")
    throw new Error(`${name} is bundled, but has no licence file to put in ${NOTICES_FILE}.`);
  const heading = [
    `${name} ${version}`,
    `Licence: ${license ?? "as below"}`,
    ...(author ? [`Author: ${typeof author === "string" ? author : author.name}`] : []),
    `Source: https://www.npmjs.com/package/${name}/v/${version}`,
  ];
  return [heading.join("\n"), ...texts, ...noticesAtop(files)].join("\n\n").replaceAll("\r\n", "\n");
}

/** Gathers the packages of all the builds that go into one folder. */
export class Notices {
  /** The bundled files of each package, by its folder. */
  #packages = new Map<string, Set<string>>();

  /** For each build, and for its workers. */
  readonly plugin = (): Plugin => ({
    name: "notices",
    generateBundle: (_options, bundle) => {
      for (const file of Object.values(bundle)) {
        if (file.type !== "chunk") continue;
        for (const [id, { renderedLength }] of Object.entries(file.modules)) if (renderedLength > 0) this.#add(id);
      }
    },
  });

  /** Writes our own licence too. */
  write(folder: string): void {
    const sections = [...this.#packages].map(([path, files]) => describePackage(path, files)).sort();
    const lacksApacheTerms = sections.some((text) => /\bApache\b/.test(text) && !text.includes(APACHE_TERMS));
    if (lacksApacheTerms) sections.push(readFileSync("scripts/build/apache-2.0.txt", "utf8").trimEnd());
    const opening =
      "CSS VR is under the licence in LICENSE. The files in this folder also hold code from these packages.";
    writeFileSync(join(folder, NOTICES_FILE), `${[opening, ...sections].join(`\n\n${RULE}\n`)}\n`);
    copyFileSync("LICENSE", join(folder, "LICENSE"));
  }

  #add(id: string): void {
    const helper = HELPER.exec(id)?.[1];
    const folder = helper ? join("node_modules", helper) : IN_PACKAGE.exec(id)?.[1];
    if (folder)
      this.#packages.set(folder, (this.#packages.get(folder) ?? new Set()).add(helper ? "" : id.split("?")[0]));
  }
}
