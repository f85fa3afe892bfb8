import type { Decoders } from "../../mesh/formats/reading.ts";
import { intoOwnWorld } from "../worlds.ts";
import type { Jobs } from "./jobs.ts";
import { buffersIn, type FromWorker, type Outcome, outcomeOf, type ToWorker, unwrap } from "./messages.ts";

export interface RunOptions {
  signal?: AbortSignal;
  /** Answers the job's `ask`: a side file for a reader, or just taking note of progress. */
  answer?(question: never): unknown;
}

/** Where jobs can run. */
export interface Threads {
  startWorker(): Worker;
  /** For jobs on the page's own thread. */
  loadDecoders?(): Promise<Decoders>;
  /** Present where these have no decoders. It gives threads that do. */
  loadDecoding?(): Promise<Threads>;
}

const STOPPED = "The mesh worker was stopped.";

type Send = (message: ToWorker, transfer?: ArrayBuffer[]) => void;

/** Runs mesh jobs in a worker, or in slices on this thread where the page's policy forbids workers. */
export class MeshService {
  /** `null` until the first job has started. */
  thread: "worker" | "main" | null = null;
  #worker: Worker | undefined;
  #opening: Promise<Send> | undefined;
  #runs = new Map<number, { finish(outcome: Outcome): void; options: RunOptions }>();
  #lastId = 0;

  constructor(readonly threads: Threads) {}

  nextId(): number {
    return ++this.#lastId;
  }

  /** Starts the worker ahead of the first job, such as while a file downloads. */
  open(): Promise<Send> {
    this.#opening ??= this.#openWorker().catch(async () => {
      const { serveJobs } = await import("./serve-jobs.ts");
      this.thread = "main";
      return serveJobs((message) => this.#receive(message), true, await this.threads.loadDecoders?.());
    });
    return this.#opening;
  }

  /** Ends the worker, with all that it holds. The next job starts another. */
  close(): void {
    this.#worker?.terminate();
    this.#worker = this.#opening = undefined;
    for (const { finish } of this.#runs.values()) finish({ failure: { message: STOPPED } });
  }

  /** Frees a model. A worker that has been ended holds none. */
  release(id: number): void {
    if (this.#opening) this.run("release", { id }).catch(() => {});
  }

  /** Jobs start in the order of the calls. */
  async run<Job extends keyof Jobs>(
    job: Job,
    input: Parameters<Jobs[Job]>[0],
    options: RunOptions = {},
  ): Promise<Awaited<ReturnType<Jobs[Job]>>> {
    const { signal } = options;
    const opening = this.open();
    const send = await opening;
    if (opening !== this.#opening) throw new Error(STOPPED);
    signal?.throwIfAborted();
    const run = this.nextId();
    const cancel = (): void => send({ type: "cancel", run });
    signal?.addEventListener("abort", cancel);
    const outcome = await new Promise<Outcome>((finish) => {
      this.#runs.set(run, { finish, options });
      send({ type: "run", run, job, input }, job === "adopt" ? buffersIn(input) : []);
    });
    this.#runs.delete(run);
    signal?.removeEventListener("abort", cancel);
    signal?.throwIfAborted();
    return unwrap<never>(outcome);
  }

  #openWorker(): Promise<Send> {
    return new Promise((resolve, reject) => {
      const worker = this.threads.startWorker();
      this.#worker = worker;
      worker.addEventListener("error", (event) => {
        event.preventDefault();
        reject(event);
      });
      worker.addEventListener("message", (event: MessageEvent<FromWorker>) => {
        const data = intoOwnWorld(event.data);
        if (data.type !== "ready") return this.#receive(data);
        this.thread = "worker";
        resolve((message, transfer) => worker.postMessage(message, { transfer }));
      });
    });
  }

  #receive(message: FromWorker): void {
    if (message.type === "done") this.#runs.get(message.run)?.finish(message.outcome);
    if (message.type !== "ask") return;
    const answering = outcomeOf(() => this.#runs.get(message.run)?.options.answer?.(message.value as never));
    void Promise.all([this.#opening, answering]).then(([send, outcome]) =>
      send?.({ type: "answer", question: message.question, outcome }),
    );
  }
}
