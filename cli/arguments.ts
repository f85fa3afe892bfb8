import { parseArgs } from "node:util";
import { type Command, UsageError } from "./command.ts";

export interface Arguments {
  positionals: string[];
  flags: Record<string, string | boolean>;
}

/** Node's strict mode refuses `--yaw -30`, so the tokens are checked here. */
export function readArguments(command: Command, args: string[]): Arguments {
  const known = new Map(Object.entries({ ...command.flags, help: { short: "h", value: undefined } }));
  const options = Object.fromEntries(
    [...known].map(([name, { short, value }]) => [
      name,
      { type: value ? ("string" as const) : ("boolean" as const), ...(short && { short }) },
    ]),
  );
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const flags: Arguments["flags"] = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const flag = known.get(token.name);
    if (!flag)
      throw new UsageError(`${command.name} has no option ${token.rawName}; see cssvr ${command.name} --help.`);
    if (flag.value && (token.value === undefined || (!token.inlineValue && token.value.startsWith("--")))) {
      throw new UsageError(`${token.rawName} needs a value: ${flag.value}.`);
    }
    if (!flag.value && token.value !== undefined) throw new UsageError(`${token.rawName} takes no value.`);
    flags[token.name] = token.value ?? true;
  }
  return { positionals, flags };
}
