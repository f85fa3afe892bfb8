#!/usr/bin/env node
import { messageOf } from "../engine/core/index.ts";
import { version } from "../package.json";
import { readArguments } from "./arguments.ts";
import { type Command, UsageError } from "./command.ts";
import { commands } from "./commands/index.ts";
import { commandHelp, overview } from "./help.ts";

function commandNamed(name: string): Command {
  const command = commands.find((candidate) => candidate.name === name);
  if (command) return command;
  throw new UsageError(`Unknown command "${name}"; expected ${commands.map((known) => known.name).join(", ")}.`);
}

async function main([name = "help", ...args]: string[]): Promise<void> {
  if (name === "--version" || name === "-v") return console.log(version);
  if (["help", "--help", "-h"].includes(name)) {
    return console.log(args[0] ? commandHelp(commandNamed(args[0])) : overview(commands));
  }
  const command = commandNamed(name);
  const { positionals, flags } = readArguments(command, args);
  if (flags.help) return console.log(commandHelp(command));
  if (positionals.length !== 1) {
    throw new UsageError(`${name} takes one ${command.argument}, and got ${positionals.length}.`);
  }
  await command.run(positionals[0], flags as Parameters<Command["run"]>[1]);
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(process.env.CSSVR_DEBUG ? error : `cssvr: ${messageOf(error).split("\n")[0]}`);
  process.exitCode = error instanceof UsageError ? 2 : 1;
});
