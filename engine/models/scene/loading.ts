import { describeElement, messageOf, type Problems } from "../../core/problems.ts";
import { ModelError } from "../../mesh/model-error.ts";
import { intoPageWorld } from "../worlds.ts";

export type LoadState = "empty" | "loading" | "ready" | "error";

/** The `detail` of an `error` or `polycss:error` event. */
export interface LoadFailure {
  /** Names the file and the cause. */
  message: string;
  code: string;
  file: string;
}

export type LoadWork = (
  signal: AbortSignal,
  progress: (loaded: number, total?: number) => void,
) => Promise<void> | void;

export function emit(element: EventTarget, type: string, detail?: unknown): void {
  element.dispatchEvent(
    new CustomEvent(type, { detail: intoPageWorld(detail), bubbles: type.includes(":"), composed: type.includes(":") }),
  );
}

/** One element's progress from asking for a model to showing it, and the events that tell the page. */
export class Loading {
  state: LoadState = "empty";
  /** From 0 to 1, where the size is known. */
  progress: number | undefined;
  failure: LoadFailure | undefined;
  #work: AbortController | undefined;
  #isAnnounced = false;
  #waiting: (() => void)[] = [];

  constructor(
    private readonly element: Element,
    private readonly problems: Problems,
    private readonly changed: () => void,
    /** An element that is another library's has events of these names already, so it must not get ours. */
    private readonly audience: EventTarget,
  ) {}

  /** Resolves when it is no longer loading, whatever the outcome. */
  async ended(): Promise<void> {
    while (this.state === "loading") await new Promise<void>((resolve) => this.#waiting.push(resolve));
  }

  /** Cancels any earlier work. */
  async start(work: LoadWork): Promise<void> {
    this.cancel();
    const controller = new AbortController();
    this.#work = controller;
    this.#enter("loading");
    try {
      await work(controller.signal, (loaded, total) => {
        // A compressed response unpacks to more than its stated length.
        this.progress = total && Math.min(1, loaded / total);
        this.audience.dispatchEvent(new ProgressEvent("progress", { loaded, total, lengthComputable: !!total }));
        this.changed();
      });
    } catch (error) {
      if (!controller.signal.aborted) this.fail(error);
    }
    if (this.#work === controller) this.#work = undefined;
    this.changed();
  }

  cancel(): void {
    this.#work?.abort();
    this.#work = undefined;
    this.#enter("empty");
  }

  fail(error: unknown): void {
    const place = describeElement(this.element);
    const known = error instanceof ModelError ? error : new ModelError("malformed", place, messageOf(error));
    const { code, file, message } = known;
    this.#enter("error");
    this.failure = { message, code, file };
    this.problems.report({
      code: `model-${code}`,
      place,
      cause: message,
      advice: "Check its src, and that cssvr inspect reads the file.",
    });
    this.audience.dispatchEvent(
      Object.assign(new CustomEvent("error", { detail: intoPageWorld(this.failure) }), { message }),
    );
    emit(this.audience, "polycss:error", this.failure);
  }

  /** Its plans have come, and will be drawn in this frame. */
  finish(): void {
    if (this.state === "loading" && !this.#work) this.#enter("ready");
  }

  /** Once it has been drawn. */
  announce(detail: () => unknown): void {
    if (this.state !== "ready" || this.#isAnnounced) return;
    this.#isAnnounced = true;
    for (const type of ["load", "polycss:loaded"]) emit(this.audience, type, detail());
  }

  #enter(state: LoadState): void {
    this.state = state;
    this.progress = this.failure = undefined;
    this.#isAnnounced = false;
    for (const resolve of this.#waiting.splice(0)) resolve();
    this.changed();
  }
}
