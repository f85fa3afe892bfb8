// addons.mozilla.org asks for the source of a bundled extension, with steps that give the submitted zip again.
import { readFileSync } from "node:fs";
import { strToU8 } from "fflate";
import { engines, version } from "../../package.json";
import { BUNDLED_DOCS, filesIn, SOURCE_FOLDERS } from "../source-files.ts";
import { zipFiles } from "./zip.ts";

const SETTINGS = ["LICENSE", "manifest.json", "package.json", "package-lock.json", "tsconfig.json", "vite.config.ts"];

export function packagePath(kind: string): string {
  return `dist/packages/cssvr-${version}-${kind}.zip`;
}

const STEPS = `# Building CSS VR ${version}

You need Node.js ${engines.node} with its npm, and access to the npm registry. In this folder, run:

\`\`\`sh
npm ci --ignore-scripts
npm run package
\`\`\`

That writes \`${packagePath("firefox")}\`, with the same bytes as the submitted file, and
\`${packagePath("chromium")}\`. The submitted files were built with Node.js ${process.versions.node} on
${process.platform} (${process.arch}).

Vite bundles and minifies the TypeScript, as set out in \`vite.config.ts\` and \`scripts/build/extension.ts\`. All
third-party code comes unchanged from the packages in \`package-lock.json\`, and each zip lists it in
\`THIRD-PARTY-NOTICES.txt\`. The WebAssembly in it is that of the packages meshoptimizer and draco3dgltf.
`;

/** Run it in the project's root. */
export function zipSource(): Uint8Array {
  const files = [...SETTINGS, ...BUNDLED_DOCS, ...filesIn(SOURCE_FOLDERS)].map((path) => [path, readFileSync(path)]);
  return zipFiles({ ...Object.fromEntries(files), "README.md": strToU8(STEPS) });
}
