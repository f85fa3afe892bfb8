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
