export interface Flag {
  /** What the flag takes, as help shows it, such as `FILE`. A flag without it is a switch. */
  value?: string;
  short?: string;
  help: string;
}

export type FlagValues<Flags extends Record<string, Flag>> = {
  [Name in keyof Flags]?: Flags[Name] extends { value: string } ? string : boolean;
};

/** One `cssvr` command. An error thrown from `run` is printed as one line, and the exit code is 1. */
export interface Command<Flags extends Record<string, Flag> = Record<string, Flag>> {
  name: string;
  summary: string;
  /** The one argument, as help shows it, such as `<URL | file>`. */
  argument: string;
  flags: Flags;
  /** Whole command lines. */
  examples: string[];
  run(argument: string, flags: FlagValues<Flags>): Promise<void>;
}

export function defineCommand<const Flags extends Record<string, Flag>>(command: Command<Flags>): Command {
  return command as Command;
}

/** A mistake in the command line itself; the exit code is 2. */
export class UsageError extends Error {}

export function numberFlag(name: string, text: string | undefined, min: number, max: number): number | undefined {
  if (text === undefined) return undefined;
  const value = text.trim() === "" ? Number.NaN : Number(text);
  if (value >= min && value <= max) return value;
  throw new UsageError(`--${name} is "${text}"; expected a number from ${min} to ${max}.`);
}
