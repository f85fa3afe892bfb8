import type { Command } from "./command.ts";

function table(rows: string[][]): string {
  const width = Math.max(...rows.map(([first]) => first.length));
  return rows.map(([first, second]) => `  ${first.padEnd(width)}  ${second}`).join("\n");
}

function examples(lines: string[]): string {
  return `Examples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

export function overview(commands: Command[]): string {
  return [
    "Shows any web page in head-tracked stereo VR, with nothing but DOM and CSS.",
    "Usage: cssvr <command> [options]",
    `Commands:\n${table(commands.map(({ name, argument, summary }) => [`${name} ${argument}`, summary]))}`,
    examples(commands.map((command) => command.examples[0])),
    "cssvr <command> --help lists a command's options; cssvr --version prints the version.",
  ].join("\n\n");
}

export function commandHelp(command: Command): string {
  const flags = Object.entries(command.flags).map(([name, { short, value, help }]) => [
    `${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`,
    help,
  ]);
  return [
    command.summary,
    `Usage: cssvr ${command.name} ${command.argument} [options]`,
    `Options:\n${table([...flags, ["-h, --help", "Show this help"]])}`,
    examples(command.examples),
  ].join("\n\n");
}
