import type { Decoders } from "../../mesh/formats/reading.ts";
import type { Held } from "./held.ts";
import { type JobContext, jobs } from "./jobs.ts";
import { buffersIn, type FromWorker, type Outcome, outcomeOf, type ToWorker, unwrap } from "./messages.ts";
import { nextTask } from "./next-task.ts";

/** Several moving models can keep a worker busy for good. */
const LONGEST_IDLE_WAIT_MS = 1500;

/** Gives the function that takes the page's messages. */
export function serveJobs(
  send: (message: FromWorker, transfer?: ArrayBuffer[]) => void,
  sharesThread: boolean,
  decoders?: Decoders,
): (message: ToWorker) => void {
  const held = new Map<number, Held>();
  const runs = new Map<number, AbortController>();
  const questions = new Map<number, (outcome: Outcome) => void>();
  const idlers: (() => void)[] = [];
  let asked = 0;

  async function idle(): Promise<void> {
    await nextTask();
    if (runs.size > 0)
      await new Promise<void>((resolve) => {
        idlers.push(resolve);
        setTimeout(resolve, LONGEST_IDLE_WAIT_MS);
      });
  }

  async function start({ run, job, input }: Extract<ToWorker, { type: "run" }>): Promise<void> {
    const controller = new AbortController();
    runs.set(run, controller);
    const ask = <Answer>(value: unknown): Promise<Answer> =>
      new Promise<Outcome>((resolve) => {
        questions.set(++asked, resolve);
        send({ type: "ask", run, question: asked, value });
      }).then(unwrap<Answer>);
    const context: JobContext = { held, sharesThread, decoders, ask, idle, signal: controller.signal, pause: nextTask };
    const outcome = await outcomeOf(() => jobs[job](input as never, context));
    runs.delete(run);
    send({ type: "done", run, outcome }, job === "take" ? buffersIn(outcome) : []);
    if (runs.size === 0) for (const resolve of idlers.splice(0)) resolve();
  }

  return (message) => {
    if (message.type === "run") void start(message);
    else if (message.type === "cancel") runs.get(message.run)?.abort();
    else {
      questions.get(message.question)?.(message.outcome);
      questions.delete(message.question);
    }
  };
}
