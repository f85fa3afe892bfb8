import type { Infer, Schema } from "../../../core/schema/index.ts";
import type { Signal } from "../../../core/signal.ts";
import type { Cleanup } from "../../../core/undo.ts";

/** One end of a connection that no page can hear. Running its clean-up closes it. */
export interface Line {
  readonly received: Signal<[message: unknown]>;
  readonly cleanup: Cleanup;
  send(message: unknown): void;
}

/** A message is a list: its name, and then a value for each of that name's schemas. */
export type Shapes = Record<string, readonly Schema<unknown>[]>;

type Values<Shape extends readonly Schema<unknown>[]> = { -readonly [At in keyof Shape]: Infer<Shape[At]> };
export type MessageOf<All extends Shapes> = { [Name in keyof All]: [Name, ...Values<All[Name]>] }[keyof All];
export type Handlers<All extends Shapes> = { [Name in keyof All]?: (...values: Values<All[Name]>) => void };

/** The message with nothing but what its shape names, or `null` if it has none of these shapes. */
export function readMessage<All extends Shapes>(shapes: All, message: unknown): MessageOf<All> | null {
  const [name, ...values]: unknown[] = Array.isArray(message) ? message : [];
  if (typeof name !== "string" || !Object.hasOwn(shapes, name)) return null;
  try {
    return [name, ...shapes[name].map((schema, at) => schema(values[at], name))] as MessageOf<All>;
  } catch {
    return null;
  }
}

export function dispatch<All extends Shapes>(shapes: All, handlers: Handlers<All>, message: unknown): void {
  const [name, ...values] = readMessage(shapes, message) ?? [];
  if (name !== undefined) (handlers[name] as ((...values: unknown[]) => void) | undefined)?.(...values);
}
