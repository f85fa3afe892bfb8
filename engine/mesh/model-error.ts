export type ModelErrorCode =
  /** The file, or one that it cannot do without, could not be fetched. */
  "unreachable" | "unknown-format" | "malformed" | "unsupported" | "too-large";

/** Its message names the file and the cause. The three fields are all that a worker needs to send. */
export class ModelError extends Error {
  override readonly name = "ModelError";

  constructor(
    readonly code: ModelErrorCode,
    readonly file: string,
    readonly reason: string,
  ) {
    super(`${file}: ${reason}`);
  }
}

/** Why something failed, as a clause to put in a sentence. */
export function causeOf(error: unknown): string {
  const text = error instanceof ModelError ? error.reason : error instanceof Error ? error.message : String(error);
  return text.replace(/\.$/, "");
}
