import { messageOf } from "../../core/problems.ts";
import { ModelError, type ModelErrorCode } from "../../mesh/model-error.ts";
import type { Jobs } from "./jobs.ts";

/** An error as it crosses between threads. */
export interface Failure {
  message: string;
  model?: [code: ModelErrorCode, file: string, reason: string];
}

export type Outcome = { value: unknown } | { failure: Failure };

export type ToWorker =
  | { type: "run"; run: number; job: keyof Jobs; input: unknown }
  | { type: "cancel"; run: number }
  | { type: "answer"; question: number; outcome: Outcome };

export type FromWorker =
  | { type: "ready" }
  | { type: "ask"; run: number; question: number; value: unknown }
  | { type: "done"; run: number; outcome: Outcome };

export async function outcomeOf(work: () => unknown): Promise<Outcome> {
  try {
    return { value: await work() };
  } catch (error) {
    const model: Failure["model"] = error instanceof ModelError ? [error.code, error.file, error.reason] : undefined;
    return { failure: { message: messageOf(error), model } };
  }
}

export function unwrap<Value>(outcome: Outcome): Value {
  if ("value" in outcome) return outcome.value as Value;
  const { message, model } = outcome.failure;
  throw model ? new ModelError(...model) : new Error(message);
}

/** The memory of every typed array in some plain data, so that it can be moved to another thread and not copied. */
export function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return typeof value === "object" && value ? [...new Set(Object.values(value).flatMap(buffersIn))] : [];
}
